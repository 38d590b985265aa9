import type { BenchmarkResult } from '../../../machines/benchmark/result.ts';
import type { Context } from '../../../machines/context.ts';
import { megabytesOf } from '../../../machines/hardware/speeds.ts';
import { formatDecimal, formatSize } from '../../locales/format.ts';
import type { Locale } from '../../locales/locale.ts';
import { describeAxes, describeResult } from '../../screens/benchmark/phrases.ts';
import { scalesOf } from '../../screens/benchmark/scales.ts';
import { systemFacts } from '../../screens/menu/system-facts.ts';
import { cell, element, field, type Markup, section, subfield, table } from '../markup.ts';
import { META } from '../page.ts';
import { STYLE } from '../style.ts';
import { colourOf, graphDrawing } from './drawing.ts';

function caption(locale: Locale, result: BenchmarkResult, series: number): Markup {
  const style = `padding: 0 6px; border-radius: 9px; color: #fff; background: ${colourOf(series)}`;
  const text = ` ${describeResult(locale, result)}`;
  return element('p', {}, element('b', { style }, series + 1), text);
}

/** Names its machine, which need not be the one that makes the page. */
function rawData(locale: Locale, result: BenchmarkResult): Markup {
  const { benchmark, report } = locale;
  const { columns } = benchmark;
  const headings = [columns[result.method], columns.speed].map((name) => cell('header', name));
  return table(
    field(report.cpuType, result.cpuName),
    field(report.memory, formatSize(locale, result.ramBytes)),
    field(benchmark.largestBlock, formatSize(locale, result.blockBytes)),
    element('tr', {}, ...headings),
    ...result.points.map(([size, speed]) =>
      field(String(size), formatDecimal(locale, megabytesOf(speed), 2)),
    ),
  );
}

export function benchmarkPage(locale: Locale, title: string, context: Context): Markup {
  const results = context.benchmark.graphed;
  const axes = describeAxes(locale, results);
  const captions = results.map((result, series) => caption(locale, result, series));
  const facts = systemFacts(locale, context).flatMap(({ heading, facts }) => [
    field(heading, ''),
    ...facts.map(([label, value]) => subfield(label, value)),
  ]);
  const data = results.flatMap((result, series) => [
    caption(locale, result, series),
    rawData(locale, result),
  ]);
  const body = element(
    'body',
    {},
    element('div', { class: 'header' }, element('h1', {}, title)),
    ...section(axes, 'graph', graphDrawing(scalesOf(locale, results), axes), ...captions),
    ...section(locale.report.systemInformation, 'sysinfo', table(...facts)),
    ...section(locale.benchmark.rawData, 'results', ...data),
  );
  const style = element('style', {}, { lines: STYLE });
  const head = element('head', {}, META, element('title', {}, title), style);
  return element('html', { lang: context.settings.LANG }, head, body);
}
