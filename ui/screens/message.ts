import type { View } from '../../effects/loop/view.ts';
import type { Context } from '../../machines/context.ts';
import { centred } from './layout/spans.ts';
import { fixed, inMiddle, stack } from './layout/stack.ts';
import { wrap } from './layout/wrap.ts';
import type { Content, Page } from './page.ts';
import { problemsSection } from './parts/problems.ts';

/** For the moments in which there is nothing to choose or to watch. */
export function messageScreen(page: Page, { config, notices }: Context, message: string): Content {
  const sections = [
    fixed(wrap(message, page.width).map((row) => centred(row, page.width))),
    problemsSection(page, config, notices),
  ];
  return { body: (height) => inMiddle(stack(sections, height), height), footer: [] };
}

/** Of the countdown on any screen that goes on by itself. */
export const secondsLeft = ({ snapshot, live }: View): number =>
  Math.max(0, Math.ceil((snapshot.context.splashEndsAtMs - live.nowMs) / 1000));
