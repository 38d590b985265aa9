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
import { narrowed } from '../parts/latest-errors.ts';
import { type Listing, listingOf } from './leaves.ts';
import { type FactGroup, systemFacts } from './system-facts.ts';

const ADDRESS_DIGITS = 12;
const INDENT = 2;
const LABEL_GAP = 3;

export function factRows({ width }: Page, groups: readonly FactGroup[]): Row[] {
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
function errors({ width, locale }: Page, { run }: Context): Listing {
  if (!run) return listingOf([]);
  const { errors: book, warnings } = run.results;
  const { time, address } = locale.menu.errorList;
  const { test, cpu, expected, actual } = locale.errors;
  const heading = [time, address, test, cpu, expected, actual].map((name) => [text(name, 'dim')]);
  const all = book.listed.concat(warnings.listed);
  const rows = (from: number, shown: typeof all): Row[] => {
    const lines = shown.map((error, index) => [
      [text(formatDuration(error.atMs - run.startedAtMs), 'dim')],
      [text(hexAddress(error.address))],
      [text(String(error.test), 'dim')],
      [text(String(error.cpu), 'dim')],
      [text(error.expected, 'dim')],
      [text(error.actual, from + index < book.listed.length ? 'bad' : 'warning')],
    ]);
    return table([heading, ...lines], 2);
  };
  return {
    count: all.length,
    headingRows: 1,
    rows(from, to) {
      const whole = rows(from, all.slice(from, to));
      return widest(whole) <= width ? whole : rows(from, all.slice(from, to).map(narrowed));
    },
  };
}

export const LISTINGS: Partial<Record<PageName, (page: Page, context: Context) => Listing>> = {
  system: (page, context) => listingOf(factRows(page, systemFacts(page.locale, context))),
  memoryMap,
  errors,
};
