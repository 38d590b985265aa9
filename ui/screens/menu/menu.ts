import type { Context } from '../../../machines/context.ts';
import { itemsOf } from '../../../machines/menu/pages.ts';
import { listedCount } from '../../../machines/results/results.ts';
import type { Row } from '../frame.ts';
import { memoise } from '../layout/memoise.ts';
import { padded, phrase, space, spread, text, truncated, widest } from '../layout/spans.ts';
import { BLANK, fixed, type Section, stack } from '../layout/stack.ts';
import { flow } from '../layout/wrap.ts';
import type { Content, Page } from '../page.ts';
import { triggerRows } from '../parts/ecc.ts';
import { keyHint } from '../parts/key-hint.ts';
import { problemsSection } from '../parts/problems.ts';
import { explanation } from './explanation.ts';
import { itemRows, labelOf } from './items.ts';
import { leavesSection } from './leaves.ts';
import { LISTINGS } from './listings.ts';

const PANE_GAP = 4;
const LEAST_PANE_WIDTH = 36;
const MOST_PANE_WIDTH = 64;
const LEAST_ITEM_ROWS = 5;

/**
 * The rows in view, with the selected one as near the middle as the ends allow. Dots stand where
 * the list goes on.
 */
function around(rows: readonly Row[], selected: number, height: number): Row[] {
  const first = Math.max(0, Math.min(rows.length - height, selected - Math.floor(height / 2)));
  const more = (key: string): Row => padded([text('  ...', 'dim', { key })], widest(rows));
  return rows.slice(first, first + height).map((row, line) => {
    if (first + line === selected) return row;
    if (line === 0 && first > 0) return more('Home');
    return line === height - 1 && first + height < rows.length ? more('End') : row;
  });
}

/** The items with their explanation beside them, or below where the screen is narrow. */
export function itemSections(page: Page, context: Context): Section[] {
  const items = itemRows(page, context);
  const selected = itemsOf(context).findIndex(({ name }) => name === context.menu.item);
  const leastRows = Math.min(LEAST_ITEM_ROWS, items.length);
  const itemWidth = widest(items);
  const paneWidth = Math.min(MOST_PANE_WIDTH, page.width - itemWidth - PANE_GAP);
  if (paneWidth < LEAST_PANE_WIDTH) {
    return [
      { leastRows, mostRows: items.length, draw: (height) => around(items, selected, height) },
      fixed(explanation(page.locale, context, page.width)),
    ];
  }
  const pane = explanation(page.locale, context, paneWidth);
  const draw = (height: number): Row[] => {
    const shown = around(items, selected, height);
    return Array.from({ length: height }, (_, row) => [
      ...(shown[row] ?? [space(itemWidth)]),
      space(PANE_GAP),
      ...(pane[row] ?? BLANK),
    ]);
  };
  const mostRows = Math.max(items.length, pane.length);
  return [{ leastRows: Math.max(leastRows, pane.length), mostRows, draw }];
}

function headingOf({ width, locale }: Page, { menu, run }: Context): Row[] {
  const title = [truncated(labelOf(locale, menu.page), width, 'title')];
  if (menu.page !== 'errors' || !run) return [title];
  const { errors, warnings } = run.results;
  const listed = listedCount(run.results);
  const count = errors.count + warnings.count;
  return spread(title, phrase(locale.menu.errorList.partial, { listed, count }), width);
}

export function menuFooter({ width, locale }: Page, context: Context): Row[] {
  const {
    keys,
    menu: { hints },
  } = locale;
  const count = itemsOf(context).length;
  const shown = context.menu.entry
    ? [keyHint(keys.enter, hints.accept, 'Enter'), keyHint(keys.escape, hints.cancel, 'Escape')]
    : [
        ...(count > 1 ? [keyHint(keys.arrows, hints.choose)] : []),
        ...(count > 0 ? [keyHint(keys.enter, hints.open, 'Enter')] : []),
        ...(context.menu.page === 'main' ? [] : [keyHint(keys.escape, hints.back, 'Escape')]),
      ];
  return flow(shown, width);
}

/** Any page of machines/menu/pages.ts. */
export const menuScreen = memoise((page: Page, context: Context): Content => {
  const { menu, config, notices } = context;
  const listing = LISTINGS[menu.page]?.(page, context);
  const sections = [
    fixed(headingOf(page, context)),
    ...(listing ? [leavesSection(page, listing, menu.leaf)] : []),
    ...itemSections(page, context),
    ...(menu.page === 'main'
      ? [fixed(triggerRows(page, context)), problemsSection(page, config, notices)]
      : []),
  ];
  return {
    body: memoise((height: number) => stack(sections, height)),
    footer: menuFooter(page, context),
  };
});
