/** What the pages that are read, not edited, have to show. */

import type { Context } from '../../../machines/context.ts';
import { hexAddress, hexDigits } from '../../../machines/memory/address.ts';
import type { PageName } from '../../../machines/menu/pages.ts';
import { formatDuration, formatSize } from '../../locales/format.ts';
import type { Row } from '../frame.ts';
import { space, text, truncated, widest } from '../layout/spans.ts';
import { BLANK } from '../layout/stack.ts';
import { table, wrap } from '../layout/wrap.ts';
import type { Page } from '../page.ts';
import { errorTable, steadyPlacerOf } from '../parts/error-table.ts';
import type { FactGroup } from './fact-group.ts';
import { type Listing, listingOf } from './leaves.ts';
import { moduleGroups } from './module-facts.ts';
import { systemFacts } from './system-facts.ts';

const ADDRESS_DIGITS = 12;
const INDENT = 2;
const LABEL_GAP = 3;

function factRows({ width }: Page, groups: readonly FactGroup[]): Row[] {
  const labelOf = (label: string) => truncated(label, Math.floor(width / 2), 'dim');
  const labels = groups.flatMap(({ facts }) => facts.map(([label]) => [labelOf(label)]));
  const valueColumn = INDENT + widest(labels) + LABEL_GAP;
  const factRow = (label: string, value: string): Row[] =>
    wrap(value, width - valueColumn).map((row, line) => {
      const shown = labelOf(line === 0 ? label : '');
      return [space(INDENT), shown, space(valueColumn - INDENT - shown.width), ...row];
    });
  return groups.flatMap(({ heading, facts }, index) => [
    ...(index > 0 ? [BLANK] : []),
    [truncated(heading, width, 'title')],
    ...facts.flatMap(([label, value]) => factRow(label, value)),
  ]);
}

function modules(page: Page, context: Context): Listing {
  const chapters = moduleGroups(page.locale, context).map((group) => factRows(page, [group]));
  return { ...listingOf(chapters.flat()), chapterRows: chapters.map(({ length }) => length) };
}

const memoryMap = ({ locale }: Page, { menu: { regions } }: Context): Listing => ({
  count: regions.length,
  rows: (from, to) =>
    table(
      regions.slice(from, to).map(([start, end, kind]) => {
        const bounds = [start, end - 1].map((address) => `0x${hexDigits(address, ADDRESS_DIGITS)}`);
        const style = kind === 'free' ? 'plain' : 'dim';
        return [
          [text(bounds.join(' - '), style)],
          [text(formatSize(locale, end - start), style)],
          [text(locale.menu.regions[kind], kind === 'free' ? 'good' : style)],
        ];
      }),
    ),
});

/** Oldest first, so that a leaf stays as it is while more errors come. Warnings follow. */
function errors(page: Page, { run }: Context): Listing {
  const { locale } = page;
  if (!run) return listingOf([]);
  const { errors: book, warnings } = run.results;
  const { time, address } = locale.menu.errorList;
  const { test, cpu, expected, actual } = locale.errors;
  const heading = [time, address, test, cpu, expected, actual].map((name) => [text(name, 'dim')]);
  const all = book.listed.concat(warnings.listed);
  const rows = (from: number, to: number): Row[] =>
    errorTable(page, all.slice(from, to), steadyPlacerOf(run), heading, (error, index) => [
      [text(formatDuration(error.atMs - run.startedAtMs), 'dim')],
      [text(hexAddress(error.address))],
      [text(String(error.test), 'dim')],
      [text(String(error.cpu), 'dim')],
      [text(error.expected, 'dim')],
      [text(error.actual, from + index < book.listed.length ? 'bad' : 'warning')],
    ]);
  return { count: all.length, headingRows: 1, rows };
}

export const LISTINGS: Partial<Record<PageName, (page: Page, context: Context) => Listing>> = {
  system: (page, context) => listingOf(factRows(page, systemFacts(page.locale, context))),
  modules,
  memoryMap,
  errors,
};
