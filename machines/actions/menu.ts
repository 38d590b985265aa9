import { castDraft } from 'immer';
import type { Context } from '../context.ts';
import type { RowcallEvent } from '../events.ts';
import { type Edit, editByEntry, editByItem } from '../menu/edits.ts';
import { itemChosenBy, itemsOf, type PageName } from '../menu/pages.ts';
import { listedCount } from '../results/results.ts';
import { command, decide, fold, foldWith, type Situation } from './define.ts';

const LONGEST_ENTRY = 40;

const LEAVES_BY_KEY: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  PageUp: -1,
  ArrowRight: 1,
  PageDown: 1,
};

const ITEMS_BY_KEY: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1, Tab: 1 };

const keyOf = (event: RowcallEvent): string => (event.type === 'key.pressed' ? event.key : '');

const stepsFor = (table: Readonly<Record<string, number>>, key: string): number =>
  Object.hasOwn(table, key) ? (table[key] ?? 0) : 0;

function editBy(context: Context, event: RowcallEvent): Edit | undefined {
  const { entry } = context.menu;
  if (entry) return keyOf(event) === 'Enter' ? editByEntry(context, entry) : undefined;
  const item = itemChosenBy(context, keyOf(event));
  return item === undefined ? undefined : editByItem(context, item);
}

export const menuActions = {
  surveyMemory: command(() => ({ type: 'regions.survey' })),
  noteSurvey: fold<'regions.surveyed'>(({ menu }, { regions }) => {
    menu.regions = castDraft(regions);
  }),

  /** Coming back from a page, the item that leads to it is selected. */
  openPage: foldWith<PageName>(({ menu }, page, before) => {
    if (page === menu.page) return;
    const names = itemsOf(before, page).map(({ name }) => name);
    const inForce = [`LANG=${before.settings.LANG}`, `CPUSEL=${before.settings.CPUSEL}`];
    menu.item = [menu.page, ...inForce].find((name) => names.includes(name)) ?? names[0];
    menu.page = page;
    menu.leaf = 0;
    delete menu.reply;
  }),
  move: fold<'key.pressed'>(({ menu }, { key }, before) => {
    const names = itemsOf(before).map(({ name }) => name);
    const steps = stepsFor(ITEMS_BY_KEY, key);
    const index = { Home: 0, End: -1 }[key] ?? names.indexOf(menu.item ?? '') + steps;
    menu.leaf += stepsFor(LEAVES_BY_KEY, key) + (names.length < 2 ? steps : 0);
    menu.item = names.at(index % names.length);
    delete menu.reply;
  }),
  selectChosen: fold<'key.pressed'>(({ menu }, { key }, before) => {
    menu.item = itemChosenBy(before, key);
    delete menu.reply;
  }),

  chooseChange: decide((context, event) => {
    const edit = editBy(context, event);
    return { type: 'settings.changed', settings: edit?.kind === 'change' ? edit.settings : {} };
  }),
  applyChange: fold<'settings.changed'>((draft, { settings }) => {
    Object.assign(draft.settings, settings);
    Object.assign(draft.choices, settings);
  }),
  explainRefusal: fold(({ menu }, event, before) => {
    const edit = editBy(before, event);
    if (edit?.kind === 'refuse') menu.reply = { kind: edit.refusal };
  }),
  beginEntry: fold(({ menu }, event, before) => {
    const edit = editBy(before, event);
    if (edit?.kind === 'ask') menu.entry = { setting: edit.setting, text: '' };
  }),
  typeKey: fold<'key.pressed'>(({ menu }, { key }) => {
    if (!menu.entry) return;
    const { text } = menu.entry;
    if (key === 'Backspace') menu.entry.text = text.slice(0, -1);
    else if (key.length === 1) menu.entry.text = (text + key).slice(0, LONGEST_ENTRY);
    delete menu.reply;
  }),
  endEntry: fold(({ menu }) => {
    delete menu.entry;
    delete menu.reply;
  }),

  saveConfig: command(({ config, choices }) => ({
    type: 'config.save',
    file: config.file,
    choices,
  })),
  saveSummary: command((context) => ({ type: 'summary.save', context })),
  noteSaved: fold<'file.saved'>(({ menu }, { name }) => {
    menu.reply = { kind: 'saved', name };
  }),
  noteNotSaved: fold<'file.failed'>(({ menu }, { cause }) => {
    menu.reply = { kind: 'notSaved', cause };
  }),
};

export const menuGuards = {
  /** Letters count in either case. */
  isKey: ({ event }: Situation, keys: readonly string[]) => {
    const key = keyOf(event);
    return keys.includes(key.length === 1 ? key.toLowerCase() : key);
  },
  chooses: ({ context, event }: Situation, item: string) =>
    itemChosenBy(context, keyOf(event)) === item,
  edits: ({ context, event }: Situation, kind: Edit['kind']) =>
    editBy(context, event)?.kind === kind,
  asksForErrors: ({ context: { run }, event }: Situation) =>
    run !== undefined && listedCount(run.results) > 0 && keyOf(event).toLowerCase() === 'e',
};

export const key = (...keys: string[]) => ({ type: 'isKey', params: keys }) as const;

export const chooses = (item: string) => ({ type: 'chooses', params: item }) as const;

export const edits = (kind: Edit['kind']) => ({ type: 'edits', params: kind }) as const;

export const open = (page: PageName) => ({ type: 'openPage', params: page }) as const;
