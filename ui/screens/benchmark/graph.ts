import type { BenchmarkResult } from '../../../machines/benchmark/result.ts';
import type { Curve, Row, Span } from '../frame.ts';
import { rowWidth, space, spread, text, truncated, widest } from '../layout/spans.ts';
import { fixed, type Section } from '../layout/stack.ts';
import type { Page } from '../page.ts';
import { describeAxes, describeResult } from './phrases.ts';
import { type Scales, SPEED_DIVISIONS, scalesOf } from './scales.ts';

const SAMPLE_WIDTH = 7;
const LABEL_GAP = 2;
const MOST_ROWS_IN_DIVISION = 10;

/** The labels that have room, each under its place on a plot of this width. */
function sizeLabels({ sizes }: Scales, left: number, width: number): Row {
  const labels = sizes.map((size) => text(size, 'dim'));
  const pitch = (width - 3) / (sizes.length - 1);
  const stride = Math.ceil((widest(labels.map((label) => [label])) + LABEL_GAP) / pitch);
  const row: Span[] = [];
  labels.forEach((label, tick) => {
    const middle = left + 1 + tick * pitch;
    const column = Math.min(Math.round(middle - (label.width - 1) / 2), left + width - label.width);
    const gap = column - rowWidth(row);
    if (tick % stride === 0 && gap > 0) row.push(space(gap), label);
  });
  return row;
}

function plotSection(page: Page, scales: Scales): Section {
  const labels = scales.speeds.map((speed) => text(`${speed} `, 'dim'));
  const left = widest(labels.map((label) => [label]));
  const width = page.width - left - 1;
  const rowsFor = (rowsInDivision: number): number => SPEED_DIVISIONS * rowsInDivision + 2;
  const draw = (height: number): Row[] => {
    const gridRows = Math.max(1, Math.floor((height - 2) / SPEED_DIVISIONS));
    const plot = { rows: rowsFor(gridRows) - 1, gridRows, curves: scales.curves };
    const rows = Array.from({ length: plot.rows }, (_, row): Row => {
      const label = labels[SPEED_DIVISIONS - row / gridRows] ?? space(0);
      return [space(left - label.width), label, { kind: 'plot', width, row, plot }];
    });
    return [...rows, sizeLabels(scales, left, width)].slice(0, height);
  };
  return { leastRows: rowsFor(2), mostRows: rowsFor(MOST_ROWS_IN_DIVISION), draw };
}

function legendRow({ width, locale }: Page, result: BenchmarkResult, series: number): Row {
  const points: Curve['points'] = [0, 0.5, 1].map((x) => [x, 0]);
  const plot = { rows: 1, curves: [{ series, points, numberedPoint: 1 }] };
  const name = truncated(` ${describeResult(locale, result)}`, width - SAMPLE_WIDTH);
  const room = width - SAMPLE_WIDTH - name.width;
  return [
    { kind: 'plot', width: SAMPLE_WIDTH, row: 0, plot },
    name,
    ...(room > SAMPLE_WIDTH ? [truncated(`  ${result.cpuName}`, room, 'dim')] : []),
  ];
}

/** A heading, the plot and its legend: for the screen, and for the saved picture. */
export function graphSections(
  page: Page,
  title: string,
  results: readonly BenchmarkResult[],
  comingSizes?: readonly number[],
): Section[] {
  const { width, locale } = page;
  const axes = truncated(describeAxes(locale, results), width);
  return [
    fixed(spread([truncated(title, width, 'title')], [axes], width)),
    plotSection(page, scalesOf(locale, results, comingSizes)),
    fixed(results.map((result, series) => legendRow(page, result, series))),
  ];
}
