import { type Context, MENU_ITEMS, type MenuItem } from '../../machines/context.ts';
import { selectCpus } from '../../machines/schedule/cpu-selection.ts';
import type { Row } from './frame.ts';
import { memoise } from './layout/memoise.ts';
import { phrase, space, text, truncated, widest } from './layout/spans.ts';
import { BLANK, fixed, stack } from './layout/stack.ts';
import { flow, wrap } from './layout/wrap.ts';
import type { Content, Page } from './page.ts';
import { keyHint } from './parts/key-hint.ts';
import { problemsSection } from './parts/problems.ts';

const SHORTCUTS: Readonly<Record<MenuItem, string>> = { start: 'S', exit: 'X' };
const LEAST_ITEM_WIDTH = 28;
const PANE_GAP = 4;

function itemRows({ locale }: Page, selected: MenuItem): Row[] {
  const rows = MENU_ITEMS.map((menuItem) => {
    const chosen = menuItem === selected;
    const action = { menuItem };
    // The arrow shows the choice on a terminal without colours.
    const mark = `${chosen ? '>' : ' '} ${SHORTCUTS[menuItem]}  `;
    return [
      text(mark, chosen ? 'selected' : 'title', action),
      text(locale.menu.items[menuItem], chosen ? 'selected' : 'plain', action),
    ] as const;
  });
  const width = Math.max(LEAST_ITEM_WIDTH, widest(rows) + 1);
  return rows.map(([mark, label]) => [
    mark,
    text(label.text + ' '.repeat(width - mark.width - label.width), label.style, label.action),
  ]);
}

function planRows({ locale }: Page, { settings, system, config }: Context, width: number): Row[] {
  const words = locale.menu;
  const used = selectCpus(system, settings).cpus.length;
  return [
    phrase(words.tests, { count: settings.TSTLIST.length }),
    phrase(words.passes, { count: settings.NUMPASS }),
    phrase(words.cpus, { used, present: system.cpus.length }),
    phrase(words.config, { file: truncated(config.file ?? words.noConfig, width / 2).text }),
  ];
}

/** The items on the left, and beside them what the chosen one does. */
export const menuScreen = memoise((page: Page, context: Context): Content => {
  const { keys, menu: words } = page.locale;
  const items = itemRows(page, context.menuItem);
  const itemWidth = widest(items);
  const paneWidth = page.width - itemWidth - PANE_GAP;
  const pane = [
    ...wrap(words.help[context.menuItem], paneWidth),
    ...(context.menuItem === 'start' ? [BLANK, ...planRows(page, context, paneWidth)] : []),
  ];
  const panes = Array.from({ length: Math.max(items.length, pane.length) }, (_, row) => [
    ...(items[row] ?? [space(itemWidth)]),
    space(PANE_GAP),
    ...(pane[row] ?? BLANK),
  ]);
  const sections = [
    fixed(wrap(words.heading, page.width, 'title')),
    fixed(panes),
    problemsSection(page, context.config, context.notices),
  ];
  const hints = [keyHint(keys.arrows, words.choose), keyHint(keys.enter, words.open, 'Enter')];
  return {
    body: memoise((height: number) => stack(sections, height)),
    footer: flow(hints, page.width),
  };
});
