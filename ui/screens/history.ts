import type { View } from '../../effects/loop/view.ts';
import { hexAddress, PAGE_BYTES } from '../../machines/memory/address.ts';
import { sizeOf, totalBytes } from '../../machines/memory/ranges.ts';
import { formatList } from '../locales/format.ts';
import { fill } from '../locales/locale.ts';
import type { Row } from './frame.ts';
import { fixed, inMiddle, stack } from './layout/stack.ts';
import { flow, wrap } from './layout/wrap.ts';
import { messageScreen, secondsLeft } from './message.ts';
import type { Content, Page } from './page.ts';
import { keyHint } from './parts/key-hint.ts';

const footerOf = ({ width, locale }: Page, goOn: string): Row[] =>
  flow(
    [
      keyHint(locale.keys.enter, goOn, 'Enter'),
      keyHint(locale.keys.escape, locale.history.menu, 'Escape'),
    ],
    width,
  );

/** The notices below the countdown tell where the run stopped. */
export function recoveringScreen(page: Page, view: View): Content {
  const words = page.locale.history;
  const countdown = fill(words.resuming, { seconds: secondsLeft(view) });
  return {
    ...messageScreen(page, view.snapshot.context, countdown),
    footer: footerOf(page, words.resume),
  };
}

export function fencingScreen(page: Page, view: View): Content {
  const { width, locale } = page;
  const { fence: { fenced, refused } = { fenced: [], refused: [] }, history } =
    view.snapshot.context;
  const words = locale.history;
  const pages = refused.map((range) =>
    sizeOf(range) > PAGE_BYTES
      ? `${hexAddress(range[0])}-${hexAddress(range[1] - 1)}`
      : hexAddress(range[0]),
  );
  const sections = [
    wrap(fill(words.fenced, { count: totalBytes(fenced) / PAGE_BYTES }), width, 'title'),
    pages.length > 0
      ? wrap(fill(words.refused, { pages: formatList(locale, pages) }), width, 'bad')
      : [],
    history.moreAreBad ? wrap(words.moreAreBad, width, 'bad') : [],
    wrap(fill(words.booting, { seconds: secondsLeft(view) }), width),
  ].map((rows) => fixed(rows));
  return {
    body: (height) => inMiddle(stack(sections, height), height),
    footer: footerOf(page, words.boot),
  };
}
