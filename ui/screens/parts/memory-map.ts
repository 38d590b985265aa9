import type { Live } from '../../../effects/loop/view.ts';
import { hexAddress } from '../../../machines/memory/address.ts';
import { ramBytes } from '../../../machines/memory/claim.ts';
import { type Range, sizeOf, totalBytes } from '../../../machines/memory/ranges.ts';
import type { ErrorBook } from '../../../machines/results/results.ts';
import type { MemoryUnderTest, Run } from '../../../machines/run.ts';
import { widthOf } from '../../../machines/schedule/shares.ts';
import { formatSize } from '../../locales/format.ts';
import type { Locale, Values } from '../../locales/locale.ts';
import { CELL, type Cell, type Row } from '../frame.ts';
import { memoise } from '../layout/memoise.ts';
import { cells, phrase, space, spread, text } from '../layout/spans.ts';
import type { Section } from '../layout/stack.ts';
import type { Page } from '../page.ts';
import { legend } from './legend.ts';

/** A narrower share could not show progress, so the shares of many CPUs are drawn together. */
const LEAST_SHARE_CELLS = 4;
/** The map gets half of the rows beyond these, and the list of errors the other half. */
const ROWS_FOR_THE_REST = 24;

const claimedBytes = memoise(totalBytes);

export const memoryAmounts = (locale: Locale, { claimed, regions }: MemoryUnderTest): Values => ({
  tested: formatSize(locale, totalBytes(claimed)),
  installed: formatSize(locale, ramBytes(regions)),
});

/** The first address of each cell. The claimed ranges lie end to end, so holes take no room. */
const cellStarts = memoise((claimed: readonly Range[], count: number): number[] => {
  const cellBytes = totalBytes(claimed) / count;
  const starts: number[] = [];
  let offset = 0;
  for (const range of claimed) {
    while (starts.length < count && starts.length * cellBytes < offset + sizeOf(range)) {
      starts.push(range[0] + starts.length * cellBytes - offset);
    }
    offset += sizeOf(range);
  }
  return starts;
});

function cellAt(starts: readonly number[], address: number): number {
  let low = 0;
  let high = starts.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] ?? 0) <= address) low = middle;
    else high = middle;
  }
  return low;
}

/** Of errors that were only counted, the lowest and the highest are all that can be placed. */
const faultyCells = memoise((starts: number[], errors: ErrorBook, warnings: ErrorBook) => {
  const marks = new Map<number, Cell>();
  const mark = ({ listed, tally }: ErrorBook, cell: Cell): void => {
    for (const { address } of listed) marks.set(cellAt(starts, address), cell);
    if (!tally) return;
    marks.set(cellAt(starts, tally.lowestAddress), cell);
    marks.set(cellAt(starts, tally.highestAddress), cell);
  };
  mark(warnings, CELL.warning);
  mark(errors, CELL.error);
  return [...marks].sort(([a], [b]) => a - b);
});

function sweptCells({ test, step, memory }: Run, live: Live, count: number): string {
  if (!test) return CELL.waiting.repeat(count);
  const shareBytes = claimedBytes(memory.claimed) / widthOf(test);
  const inStep = step?.window
    ? (live.stepFraction * sizeOf(step.window)) / shareBytes
    : live.stepFraction * (step?.sweeps.length ?? 0) - live.sweepInStep;
  const fraction = Math.min(1, test.cursor.offsetBytes / shareBytes + Math.max(0, inStep));
  const sweep = step?.sweeps[live.sweepInStep];
  const downward = sweep?.kind === 'invert' && sweep.direction === 'down';
  const shares = Math.min(widthOf(test), Math.ceil(count / LEAST_SHARE_CELLS));
  let states = '';
  for (let share = 1; share <= shares; share++) {
    const length = Math.round((share * count) / shares) - states.length;
    const swept = CELL.lit.repeat(Math.round(fraction * length));
    states += downward ? swept.padStart(length, CELL.waiting) : swept.padEnd(length, CELL.waiting);
  }
  return states;
}

function withMarks(states: string, marks: readonly (readonly [number, Cell])[]): string {
  let marked = '';
  for (const [index, cell] of marks) marked += states.slice(marked.length, index) + cell;
  return marked + states.slice(marked.length);
}

const labels = memoise(({ width, locale }: Page, memory: MemoryUnderTest, warned: boolean) => {
  const words = locale.memory;
  const amount = phrase(words.amount, memoryAmounts(locale, memory));
  const key = legend([
    [CELL.lit, words.swept],
    [CELL.error, words.error],
    ...(warned ? [[CELL.warning, words.warning] as const] : []),
  ]);
  const end = (address = 0) => [text(hexAddress(address), 'dim')];
  return {
    heading: spread([text(words.heading, 'title'), space(2), ...amount], key, width),
    axis: spread(end(memory.claimed[0]?.[0]), end(memory.claimed.at(-1)?.[1]), width),
  };
});

/** The memory under test in reading order: how far the sweep has come, and where errors lie. */
export function memoryMapSection(page: Page, run: Run, live: Live): Section {
  const { errors, warnings } = run.results;
  const { heading, axis } = labels(page, run.memory, warnings.count > 0);
  const draw = (height: number): Row[] => {
    const mapRows = Math.max(1, height - heading.length - axis.length);
    const count = mapRows * page.width;
    const marks = faultyCells(cellStarts(run.memory.claimed, count), errors, warnings);
    const states = withMarks(sweptCells(run, live, count), marks);
    const map = Array.from({ length: mapRows }, (_, row) => [
      cells(states.slice(row * page.width, (row + 1) * page.width)),
    ]);
    return [...heading, ...map, ...axis].slice(0, height);
  };
  const mostMapRows = Math.max(1, Math.floor((page.height - ROWS_FOR_THE_REST) / 2));
  const mostRows = heading.length + mostMapRows + axis.length;
  return { leastRows: heading.length + 1, mostRows, draw };
}
