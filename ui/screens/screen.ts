import type { View } from '../../effects/loop/view.ts';
import { fill, type Locale } from '../locales/locale.ts';
import { benchmarkScreen } from './benchmark/screen.ts';
import { boardWarningScreen } from './board-warning.ts';
import type { Frame, Row, Size, Style } from './frame.ts';
import { fencingScreen, recoveringScreen } from './history.ts';
import { memoise } from './layout/memoise.ts';
import { rule, spread, truncated } from './layout/spans.ts';
import { BLANK, blankRows } from './layout/stack.ts';
import { menuScreen } from './menu/menu.ts';
import { messageScreen } from './message.ts';
import type { Content, Page } from './page.ts';
import { screenshotNote } from './parts/screenshot-note.ts';
import { runningScreen } from './running.ts';
import { splashScreen } from './splash.ts';
import { summaryScreen } from './summary.ts';

const LEAST_MARGIN = 2;
/** The eye loses its way along a longer row. */
const MOST_WIDTH = 128;
/** From this height on, there is a row to spare under the header. */
const ROOMY_HEIGHT = 28;

const pageOf = memoise(
  (columns: number, height: number, locale: Locale): Page => ({
    width: Math.min(MOST_WIDTH, columns - 2 * LEAST_MARGIN),
    height,
    locale,
  }),
);

const divider = memoise((width: number): Row => [rule(width)]);

const header = memoise(
  ({ width, height, locale }: Page, version: string, note: string, style: Style) => {
    const title = truncated(fill(locale.product.title, { version }), width / 2, 'title');
    const aside = truncated(note, width - title.width - 2, style);
    return [
      ...spread([title], [aside], width),
      divider(width),
      ...(height < ROOMY_HEIGHT ? [] : [BLANK]),
    ];
  },
);

function contentOf(page: Page, view: View): Content {
  const { snapshot } = view;
  const { run } = snapshot.context;
  if (snapshot.matches({ starting: 'warning' })) return boardWarningScreen(page, view);
  if (snapshot.matches('recovering')) return recoveringScreen(page, view);
  if (snapshot.matches({ fencing: 'fenced' })) return fencingScreen(page, view);
  if (snapshot.matches('splash')) return splashScreen(page, view);
  const listsErrors =
    snapshot.matches({ running: { panel: 'listingErrors' } }) ||
    snapshot.matches({ finished: 'listingErrors' });
  const showsGraph =
    snapshot.matches({ menu: { benchmark: 'measuring' } }) ||
    snapshot.matches({ menu: { benchmark: 'graph' } });
  if (showsGraph) return benchmarkScreen(page, snapshot.context);
  if (snapshot.matches('menu') || listsErrors) return menuScreen(page, snapshot.context);
  if (run && snapshot.matches('running')) return runningScreen(page, view, run);
  if (run && snapshot.matches('finished')) return summaryScreen(page, snapshot, run);
  const { starting, exiting } = page.locale.product;
  return messageScreen(page, snapshot.context, snapshot.matches('exiting') ? exiting : starting);
}

/** What the screen shows now. It is laid out for 80 by 25 cells or more. */
export function frameOf(view: View, size: Size, locale: Locale): Frame {
  const page = pageOf(size.columns, size.rows, locale);
  const { boot, system } = view.snapshot.context;
  const cpuName = system.cpus.length > 0 ? system.cpuName : '';
  const [note, style] = screenshotNote(locale, view) ?? [cpuName, 'dim'];
  const top = header(page, boot.version, note, style);
  const { body, footer } = contentOf(page, view);
  const bottom = footer.length > 0 ? [divider(page.width), ...footer] : [];
  const height = Math.max(0, size.rows - top.length - bottom.length);
  const middle = body(height);
  return {
    size,
    margin: Math.floor((size.columns - page.width) / 2),
    rows: [...top, ...middle, ...blankRows(height - middle.length), ...bottom],
  };
}
