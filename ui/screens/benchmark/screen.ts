import { sizesOf } from '../../../machines/benchmark/result.ts';
import type { Context } from '../../../machines/context.ts';
import { itemsOf } from '../../../machines/menu/pages.ts';
import { formatPercent } from '../../locales/format.ts';
import { fill } from '../../locales/locale.ts';
import { memoise } from '../layout/memoise.ts';
import { fixed, type Section, stack } from '../layout/stack.ts';
import { flow } from '../layout/wrap.ts';
import { replyRows } from '../menu/explanation.ts';
import { labelOf } from '../menu/items.ts';
import type { Content, Page } from '../page.ts';
import { keyHint } from '../parts/key-hint.ts';
import { graphSections } from './graph.ts';

function measuringSections(page: Page, { benchmark: { graphed } }: Context): Section[] {
  const [result] = graphed;
  if (!result) return [];
  const sizes = sizesOf(result);
  const percent = formatPercent(page.locale, result.points.length / sizes.length);
  return graphSections(page, fill(page.locale.benchmark.measuring, { percent }), graphed, sizes);
}

/** The graph, while it grows and afterwards. */
export const benchmarkScreen = memoise((page: Page, context: Context): Content => {
  const { width, locale } = page;
  const isMeasuring = context.menu.page === 'measure';
  const reply = replyRows(locale, context, width);
  const sections = [
    ...(isMeasuring
      ? measuringSections(page, context)
      : graphSections(page, labelOf(locale, 'benchmark'), context.benchmark.graphed)),
    // Its row is kept free, so that the graph does not jump.
    fixed(reply.length > 0 ? reply : [[]]),
  ];
  const { back, cancel } = locale.menu.hints;
  const hints = [
    ...itemsOf(context).map(({ name, shortcut = '' }) =>
      keyHint(shortcut.toUpperCase(), labelOf(locale, name), shortcut),
    ),
    keyHint(locale.keys.escape, isMeasuring ? cancel : back, 'Escape'),
  ];
  return { body: memoise((height: number) => stack(sections, height)), footer: flow(hints, width) };
});
