import type { View } from '../../effects/loop/view.ts';
import { SPLASH_MS } from '../../machines/actions/startup.ts';
import type { Context } from '../../machines/context.ts';
import { fill } from '../locales/locale.ts';
import type { Row, Style } from './frame.ts';
import { memoise } from './layout/memoise.ts';
import { bar, cells, centred } from './layout/spans.ts';
import { BLANK, fixed, inMiddle, stack } from './layout/stack.ts';
import { flow, wrap } from './layout/wrap.ts';
import { secondsLeft } from './message.ts';
import type { Content, Page } from './page.ts';
import { triggerRows } from './parts/ecc.ts';
import { keyHint } from './parts/key-hint.ts';
import { problemsSection } from './parts/problems.ts';

const WORDMARK = [
  '######    #####   ##     ##   ######   #####   ##      ##     ',
  '##   ##  ##   ##  ##     ##  ##       ##   ##  ##      ##     ',
  '######   ##   ##  ##  #  ##  ##       #######  ##      ##     ',
  '##  ##   ##   ##  ## ### ##  ##       ##   ##  ##      ##     ',
  '##   ##   #####    ### ###    ######  ##   ##  ######  ###### ',
];

const COUNTDOWN_WIDTH = 30;

const splashAt = memoise((page: Page, context: Context, seconds: number): Content => {
  const { config, notices } = context;
  const { width, locale } = page;
  const words = locale.splash;
  const prose = (sentence: string, style: Style): Row[] =>
    wrap(sentence, width, style).map((row) => centred(row, width));
  const sections = [
    fixed(WORDMARK.map((line) => centred([cells(line)], width))),
    fixed([...prose(locale.product.purpose, 'dim'), BLANK]),
    fixed([
      ...prose(fill(words.countdown, { seconds }), 'plain'),
      centred([bar(COUNTDOWN_WIDTH, (seconds * 1000) / SPLASH_MS)], width),
    ]),
    fixed(triggerRows(page, context).map((row) => centred(row, width))),
    problemsSection(page, config, notices),
  ];
  const hints = [
    keyHint(locale.keys.enter, words.start, 'Enter'),
    keyHint('C', words.config, 'c'),
    keyHint('X', words.exit, 'x'),
  ];
  return {
    body: memoise((height: number) => inMiddle(stack(sections, height), height)),
    footer: flow(hints, width),
  };
});

export function splashScreen(page: Page, view: View): Content {
  return splashAt(page, view.snapshot.context, secondsLeft(view));
}
