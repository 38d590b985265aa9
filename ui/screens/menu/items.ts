import type { Context } from '../../../machines/context.ts';
import { hexAddress } from '../../../machines/memory/address.ts';
import { clickKey, type Item, itemsOf } from '../../../machines/menu/pages.ts';
import { testName } from '../../../machines/plans/catalogue.ts';
import { isSettingName, type SettingName } from '../../../machines/settings/settings.ts';
import { SETTINGS_TABLE } from '../../../machines/settings/table.ts';
import { FLAG } from '../../../machines/settings/value-type.ts';
import { formatList, formatSize } from '../../locales/format.ts';
import type { Locale } from '../../locales/locale.ts';
import { benchmarkItemText } from '../benchmark/items.ts';
import type { Row, TextSpan } from '../frame.ts';
import { text, truncated } from '../layout/spans.ts';
import type { Page } from '../page.ts';

const LEAST_WIDTH = 28;
const VALUE_GAP = 3;
const ENTRY_WIDTH = 22;

const CONTROLS: Readonly<Record<string, TextSpan['control']>> = {
  '[x]': { shape: 'tickBox', isOn: true },
  '[ ]': { shape: 'tickBox', isOn: false },
  '(*)': { shape: 'radio', isOn: true },
  '( )': { shape: 'radio', isOn: false },
};

type Words = Readonly<Record<string, string | undefined>>;

interface ItemText {
  /** A shortcut, a tick box or a radio button. */
  readonly mark: string;
  readonly label: string;
  readonly value: string;
}

export const labelOf = ({ menu }: Locale, name: string): string =>
  (menu.labels as Words)[name] ?? name;

/** The items of one kind, such as all tests, may share their help. */
export function helpOf({ menu }: Locale, name: string): string | undefined {
  const help: Words = menu.help;
  return help[name] ?? help[name.replace(/:.*/, '')];
}

function shownValue(locale: Locale, { settings }: Context, name: SettingName): string {
  const { on, off, noLimit, all, first } = locale.menu.values;
  const { type } = SETTINGS_TABLE[name];
  const value = settings[name];
  if (value === null) return type.kind === 'bytes' ? noLimit : type.kind === 'list' ? all : first;
  if (type === FLAG) return value ? on : off;
  if (typeof value === 'object') return formatList(locale, value);
  if (type.kind !== 'bytes' || typeof value !== 'number' || value === 0) return String(value);
  return `${hexAddress(value)} (${formatSize(locale, value)})`;
}

function textOf(locale: Locale, context: Context, { name, shortcut }: Item): ItemText {
  const { settings, menu } = context;
  const [kind = '', option] = name.split(/[=:]/);
  const plain = { mark: shortcut?.toUpperCase() ?? '', label: labelOf(locale, name), value: '' };
  if (kind === 'test') {
    const test = Number(option);
    const label = `${String(test).padStart(2)}  ${locale.tests.names[test] ?? testName(test, context.config.customTests)}`;
    return { ...plain, label, mark: settings.TSTLIST.includes(test) ? '[x]' : '[ ]' };
  }
  if (name === 'language') return { ...plain, value: locale.languages[settings.LANG] };
  if (!isSettingName(kind)) return { ...plain, ...benchmarkItemText(locale, context, name) };
  if (option !== undefined) {
    const label = (locale.languages as Words)[option] ?? plain.label;
    return { ...plain, label, mark: settings[kind] === option ? '(*)' : '( )' };
  }
  if (menu.entry?.setting !== kind) return { ...plain, value: shownValue(locale, context, kind) };
  return { ...plain, value: `[${`${menu.entry.text}_`.slice(-ENTRY_WIDTH).padEnd(ENTRY_WIDTH)}]` };
}

const widthOf = (content: string): number => text(content).width;

const padTo = (content: string, width: number): string =>
  content + ' '.repeat(Math.max(0, width - widthOf(content)));

/** A row for each item of the open page, all of one width. */
export function itemRows({ width, locale }: Page, context: Context): Row[] {
  const lines = itemsOf(context).map((item) => ({ ...item, ...textOf(locale, context, item) }));
  const markWidth = Math.max(0, ...lines.map(({ mark }) => (mark ? mark.length + 2 : 0)));
  const valued = lines.filter(({ value }) => value !== '');
  const valueColumn = Math.max(0, ...valued.map(({ label }) => widthOf(label))) + VALUE_GAP;
  const bodies = lines.map(({ label, value }) => {
    const body = value === '' ? label : padTo(label, valueColumn) + value;
    return truncated(body, width - markWidth - 3).text;
  });
  const bodyWidth = Math.max(LEAST_WIDTH - markWidth, ...bodies.map(widthOf)) + 1;
  return lines.map(({ name, mark }, index) => {
    const chosen = name === context.menu.item;
    const action = { key: clickKey(name) };
    const markStyle = chosen ? 'selected' : 'title';
    return [
      // The arrow shows the choice on a terminal without colours.
      text(chosen ? '> ' : '  ', markStyle, action),
      { ...text(mark, markStyle, action), control: CONTROLS[mark] },
      text(' '.repeat(markWidth - mark.length), markStyle, action),
      text(padTo(bodies[index] ?? '', bodyWidth), chosen ? 'selected' : 'plain', action),
    ];
  });
}
