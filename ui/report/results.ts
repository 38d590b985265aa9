/** The tables of `div.results`. Scripts tell them apart by their shape, so additions go elsewhere. */

import { describeMismatch, describePlacement } from '../../effects/log/phrases.ts';
import { MIB } from '../../machines/memory/address.ts';
import { formatDuration } from '../locales/format.ts';
import { fill, type Locale, type ReportLabels } from '../locales/locale.ts';
import type { ErrorRow, ReportData } from './data.ts';
import { eccCountTable, eccListTable, eccRows } from './ecc.ts';
import { LazyList } from './lazy-list.ts';
import { type Content, cell, element, field, type Markup, table } from './markup.ts';

export interface ListLimits {
  readonly errors: number;
  readonly warnings: number;
}

/** Scripts match the listed rows, so those are English in every language. */
const ERROR_TAG = '[Data Error]';
const WARNING_TAG = '[Hammer Warning]';

const BITS_DESCENDING = Array.from({ length: 64 }, (_, index) => 63 - index);

const bare = (hex: string): string => hex.slice('0x'.length);

const megabytes = (bytes: number): string => `${Math.floor(bytes / MIB)}MB`;

const placeOf = (address: string): string => `${address} (${megabytes(Number(address))})`;

export const fraction = (part: number, whole: number): string =>
  `${part}/${whole} (${whole === 0 ? 0 : Math.floor((100 * part) / whole)}%)`;

export const describeElapsed = (seconds: number): string => formatDuration(seconds * 1000);

export const verdictStyle = ({ verdict }: ReportData): string =>
  verdict === 'PASS' || verdict === 'FAIL' ? verdict : 'INCOMPLETE';

export function resultTables(
  data: ReportData,
  limits: ListLimits,
  locale: Locale,
  temperatures: Markup[],
): Content[] {
  const labels = locale.report;
  return [
    runTable(data, labels, [...temperatures, ...eccRows(data, locale)]),
    ...errorTables(data, labels),
    eccCountTable(data, locale),
    testTable(data, locale),
    listTable(fill(labels.lastErrors, { count: limits.errors }), ERROR_TAG, data.errors),
    eccListTable(data, limits.errors, locale),
    listTable(fill(labels.lastWarnings, { count: limits.warnings }), WARNING_TAG, data.warnings),
  ];
}

function runTable(data: ReportData, labels: ReportLabels, conditions: Markup[]): Markup {
  const { start, end } = data.testedRange;
  const finished = data.tests.reduce((sum, test) => sum + test.finished, 0);
  const passed = data.tests.reduce((sum, test) => sum + test.passed, 0);
  const mode = labels.cpuModes[data.cpuMode];
  return table(
    field(labels.startTime, data.startTime),
    field(labels.elapsedTime, describeElapsed(data.elapsedSeconds)),
    field(
      labels.rangeTested,
      `${start} - ${bare(end)} (${megabytes(Number(end) - Number(start))})`,
    ),
    field(labels.cpuMode, data.cpuMode === 'SINGLE' ? `${mode}: CPU # ${data.cpus[0] ?? 0}` : mode),
    ...conditions,
    field(labels.testsCompleted, fraction(finished, data.plannedTestCount)),
    field(labels.testsPassed, fraction(passed, finished), {
      label: 'value',
      value: verdictStyle(data),
    }),
  );
}

function errorTables({ errorSummary: summary }: ReportData, labels: ReportLabels): Markup[] {
  if (!summary) return [];
  const mask = BigInt(summary.bitMask);
  const bitCell = (bit: number) =>
    (mask >> BigInt(bit)) & 1n ? cell('biterr', 'X') : cell('bitok', '.');
  const scaleCell = (bit: number) => cell(undefined, (bit % 8 === 0 || bit === 63) && bit);
  return [
    table(
      field(labels.lowestAddress, placeOf(summary.lowestAddress)),
      field(labels.highestAddress, placeOf(summary.highestAddress)),
      field(labels.bitMask, bare(summary.bitMask)),
      field(labels.bitsInError, summary.bitsInError),
      field(labels.mostContiguous, summary.mostContiguous),
      field(labels.failingCpus, `{ ${summary.cpus.join(', ')} }`),
    ),
    element(
      'table',
      { class: 'errormask' },
      element('tr', {}, ...BITS_DESCENDING.map(bitCell)),
      element('tr', { class: 'noborder' }, ...BITS_DESCENDING.map(scaleCell)),
    ),
  ];
}

function testTable({ tests }: ReportData, { report: labels, tests: { names } }: Locale): Markup {
  return table(
    element(
      'tr',
      {},
      cell('header', labels.test, '60%'),
      cell('header', labels.testsPassed, '20%'),
      cell('header', labels.errors, '20%'),
    ),
    ...tests.map(({ test, name, passed, finished, errorCount }) =>
      element(
        'tr',
        { class: errorCount > 0 ? 'fail' : undefined },
        cell('value', fill(labels.testTitle, { test, name: names[test] ?? name })),
        cell('altvalue', fraction(passed, finished)),
        cell('altvalue', errorCount),
      ),
    ),
  );
}

function listTable(heading: string, tag: string, rows: LazyList<ErrorRow>): Content {
  const describe = ({ time, test, cpu, address, expected, actual, ...place }: ErrorRow) => {
    const words = { expected: bare(expected), actual: bare(actual) };
    return `${time} - ${tag} ${describeMismatch(test, { cpu, address: Number(address), ...words })}${describePlacement(place)}`;
  };
  const newestFirst = (index: number) =>
    element('tr', {}, cell('value', describe(rows.at(rows.length - 1 - index)))).lines.join('');
  return (
    rows.length > 0 &&
    element('table', { class: 'errorlist' }, element('tr', {}, cell('header', heading)), {
      lines: [new LazyList(rows.length, newestFirst)],
    })
  );
}
