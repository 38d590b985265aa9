/**
 * What each page offers. An item is named by what it does: `NUMPASS` edits that setting, `LANG=de-DE`
 * sets a value, `test:3` switches a test. Any other name is a command that a chart takes up.
 */

import { CHOICES } from '../benchmark/result.ts';
import { resultItem } from '../benchmark/state.ts';
import type { Context } from '../context.ts';
import { DEFAULT_TESTS, TEST_NUMBERS } from '../plans/catalogue.ts';
import { restricts } from '../settings/restrictions.ts';
import { SETTINGS_TABLE } from '../settings/table.ts';

export interface Item {
  readonly name: string;
  /** In lower case. */
  readonly shortcut?: string;
}

const items = (...names: string[]): Item[] => names.map((name) => ({ name }));

const withShortcuts = (shortcuts: Readonly<Record<string, string>>): Item[] =>
  Object.entries(shortcuts).map(([name, shortcut]) => ({ name, shortcut }));

/** In the order in which they run. */
export const testsOnOffer = ({ config }: Context): number[] =>
  config.customTests?.map(({ test }) => test) ?? [...new Set([...DEFAULT_TESTS, ...TEST_NUMBERS])];

function languages({ config }: Context): Item[] {
  if (restricts(config, 'DISABLE_LANG')) return items('LANG=en-US');
  const { type } = SETTINGS_TABLE.LANG;
  return type.kind === 'choice' ? items(...type.options.map((code) => `LANG=${code}`)) : [];
}

const PAGES = {
  main: ({ history }: Context) =>
    withShortcuts({
      start: 's',
      system: 'i',
      modules: 'r',
      memoryMap: 'm',
      tests: 't',
      addresses: 'a',
      cpus: 'c',
      benchmark: 'b',
      settings: 'g',
      ...(history.badRanges.length > 0 && { fence: 'f' }),
      exit: 'x',
    }),
  system: () => items('saveSummary'),
  modules: ({ spd }: Context) =>
    items(...(spd.dumps.length > 0 ? ['saveSpd'] : []), 'MINSPDS', 'EXACTSPDS'),
  memoryMap: () => [],
  tests: (context: Context) =>
    items('NUMPASS', 'PASS1FULL', ...testsOnOffer(context).map((test) => `test:${test}`)),
  addresses: () => items('ADDRLIMLO', 'ADDRLIMHI', 'resetLimits'),
  cpus: ({ settings }: Context) =>
    items(
      ...['PARALLEL', 'RROBIN', 'SEQ', 'SINGLE'].map((mode) => `CPUSEL=${mode}`),
      settings.CPUSEL === 'SINGLE' ? 'CPUNUM' : 'CPULIST',
      'ENABLEHT',
    ),
  settings: () => items('language', 'MEMCACHE', 'BITFADESECS', 'MAXERRCOUNT', 'saveConfig'),
  language: languages,
  benchmark: () => [
    ...withShortcuts({ measure: 's', savedResults: 'r' }),
    ...items(...Object.keys(CHOICES)),
  ],
  measure: () => [],
  savedResults: ({ benchmark }: Context) => [
    ...withShortcuts({ graph: 'g' }),
    ...items(...benchmark.saved.map((_, place) => resultItem(place))),
  ],
  graph: () => withShortcuts({ exportBitmap: 'p', exportPage: 'h' }),
  runDialog: () => withShortcuts({ continue: '0', skipTest: '1', endTest: '2', backToMenu: '3' }),
  errors: () => [],
} satisfies Record<string, (context: Context) => Item[]>;

export type PageName = keyof typeof PAGES;

export const itemsOf = (context: Context, page = context.menu.page): Item[] => PAGES[page](context);

/** The key that a click on an item stands for. */
export const clickKey = (name: string): string => `item:${name}`;

/** The item that a key chooses on the open page: by Enter or Space, its shortcut, or a click. */
export function itemChosenBy(context: Context, key: string): string | undefined {
  const isChosen = ({ name, shortcut }: Item): boolean =>
    key === 'Enter' || key === ' '
      ? name === context.menu.item
      : key.toLowerCase() === shortcut || key === clickKey(name);
  return itemsOf(context).find(isChosen)?.name;
}
