import type { View } from '../../effects/loop/view.ts';
import { fill } from '../locales/locale.ts';
import { flow } from './layout/wrap.ts';
import { messageScreen, secondsLeft } from './message.ts';
import type { Content, Page } from './page.ts';
import { keyHint } from './parts/key-hint.ts';

export function boardWarningScreen(page: Page, view: View): Content {
  const { boardWarning, keys, splash } = page.locale;
  const seconds = secondsLeft(view);
  const hints = [keyHint(keys.enter, boardWarning.goOn, 'Enter'), keyHint('X', splash.exit, 'x')];
  return {
    ...messageScreen(page, view.snapshot.context, fill(boardWarning.countdown, { seconds })),
    footer: flow(hints, page.width),
  };
}
