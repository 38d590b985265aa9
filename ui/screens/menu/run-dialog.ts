import type { Context } from '../../../machines/context.ts';
import type { Row } from '../frame.ts';
import { memoise } from '../layout/memoise.ts';
import { truncated } from '../layout/spans.ts';
import { BLANK, fixed, stack } from '../layout/stack.ts';
import type { Page } from '../page.ts';
import { labelOf } from './items.ts';
import { itemSections, menuFooter } from './menu.ts';

/** It takes the footer's place, so that the test stays in view above it. */
export const runDialog = memoise((page: Page, context: Context): Row[] => {
  const heading = [truncated(labelOf(page.locale, 'runDialog'), page.width, 'title')];
  const rows = stack([fixed([heading]), ...itemSections(page, context)], page.height);
  return [...rows, BLANK, ...menuFooter(page, context)];
});
