import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { transition } from 'xstate';
import { stillAt } from '../../effects/loop/view.ts';
import { clickKey, itemsOf } from '../../machines/menu/pages.ts';
import { rowcallMachine, type Snapshot } from '../../machines/rowcall.ts';
import { enUS } from '../../ui/locales/en-US.ts';
import { LANGUAGE_NAMES } from '../../ui/locales/language-names.ts';
import { localeOf, plainLocaleOf } from '../../ui/locales/languages.ts';
import { TRANSLATIONS } from '../../ui/locales/translations.ts';
import { currentTexts, englishTexts } from '../../ui/locales/wording.ts';
import { rowWidth } from '../../ui/screens/layout/spans.ts';
import { helpOf, labelOf } from '../../ui/screens/menu/items.ts';
import { frameOf } from '../../ui/screens/screen.ts';
import { keysFrom } from '../rig/keys.ts';
import { automatic, STUCK } from '../rig/logs.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';
import { audit, placeholdersOf } from './audit.ts';

const LANGUAGES = Object.keys(LANGUAGE_NAMES);
const SMALLEST = { columns: 80, rows: 25 };

const savedText = ({ files }, pattern: RegExp, encoding: BufferEncoding): string =>
  files.bytes(files.names().find((name) => pattern.test(name))).toString(encoding);

/** Every page that clicks lead to from the main menu, with each of its items selected in turn. */
function menuSnapshots(main: Snapshot): Snapshot[] {
  const pages = new Map([['main', main]]);
  for (const snapshot of pages.values()) {
    for (const { name } of itemsOf(snapshot.context)) {
      const event = { type: 'key.pressed', key: clickKey(name), at: 0 };
      const [next] = transition(rowcallMachine, snapshot, event);
      if (!pages.has(next.context.menu.page)) pages.set(next.context.menu.page, next);
    }
  }
  return [...pages.values()].flatMap((snapshot) => {
    const { context } = snapshot;
    const selecting = ({ name }) => ({
      ...snapshot,
      context: { ...context, menu: { ...context.menu, item: name } },
    });
    return [snapshot, ...itemsOf(context).map(selecting)];
  });
}

test('each translation has only keys that English has, with the same placeholders', () => {
  for (const [language, translation] of Object.entries(TRANSLATIONS)) {
    assert.equal(audit(translation).unknown, [], `${language}: see npm run translations`);
    for (const [key, [english, text]] of Object.entries(translation)) {
      assert.ok(text, `${language} ${key}`);
      assert.is(placeholdersOf(text), placeholdersOf(english), `${language} ${key}`);
    }
  }
});

test('a text that is missing, or whose English has changed, is listed and stays English', () => {
  const translation = {
    'splash.start': [enUS.splash.start, 'Los'],
    'splash.exit': ['Earlier English', 'Ende'],
    'splash.gone': ['Gone', 'Weg'],
  };
  assert.equal(currentTexts(translation).filter(Boolean), ['Los']);
  const { missing, stale, unknown } = audit(translation);
  assert.equal(
    [missing.length, stale, unknown],
    [englishTexts().size - 2, ['splash.exit'], ['splash.gone']],
  );
});

test('a text console gets only ASCII: accents are folded, and other scripts become English', () => {
  for (const language of LANGUAGES) {
    assert.equal(JSON.stringify(plainLocaleOf(language)).match(/[^ -~]/g), null, language);
  }
  const titles = ['de-DE', 'pl-PL', 'ru-RU'].map((code) => plainLocaleOf(code).menu.labels.main);
  assert.equal(titles, ['Hauptmenue', 'Menu glowne', 'Main menu']);
});

test('a language chosen in the menu applies at once, also to the system summary', async () => {
  const console = new RecordingConsole();
  const choice = 'item:settings item:language item:LANG=fr-FR Escape Escape';
  const keys = keysFrom(1000, `${choice} item:system item:saveSummary`, 100);
  const simulation = await simulate({ config: 'SKIPSPLASH=1', keys, console });
  assert.match(console.text, 'Informations systeme');
  assert.match(savedText(simulation, /^Rowcall-System/, 'utf8'), 'Cœurs');
});

test('the report follows LANG, but for what scripts match; the log and JSON stay English', async () => {
  const simulation = await simulate({
    config: automatic('LANG=ru-RU'),
    faults: [STUCK],
    wallSeconds: null,
  });
  const html = savedText(simulation, /\.html$/, 'utf16le');
  assert.match(html, '<html lang="ru-RU">');
  assert.match(html, 'Тест 3 [Бегущие инверсии, единицы и нули]');
  assert.match(html, localeOf('ru-RU').notices.noClock);
  assert.match(html, 'class="FAIL">FAIL<');
  assert.match(html, /\[Data Error\] Test: 3, CPU: \d+, Address: 100040, Expected: /);
  assert.not.match(savedText(simulation, /\.json$/, 'utf8') + simulation.log, /\\u04/);
  assertReplays(simulation);
});

test('in every language, each menu page fits 80 by 25 with its whole label and help', async () => {
  const { snapshot: main } = await simulate({ config: 'SKIPSPLASH=1' });
  const snapshots = menuSnapshots(main);
  assert.ok(snapshots.some(({ context }) => context.menu.page === 'language'));
  const squeezed = (spans) =>
    spans
      .map(({ text = '' }) => text)
      .join('')
      .replaceAll(' ', '');
  for (const locale of LANGUAGES.flatMap((code) => [localeOf(code), plainLocaleOf(code)])) {
    for (const snapshot of snapshots) {
      const { rows, margin } = frameOf({ snapshot, live: stillAt(0) }, SMALLEST, locale);
      const { item = '' } = snapshot.context.menu;
      assert.is(rows.length, SMALLEST.rows);
      assert.equal(
        rows.filter((row) => rowWidth(row) > SMALLEST.columns - 2 * margin).map(squeezed),
        [],
      );
      const prose = squeezed(rows.flat().filter(({ action }) => !action));
      assert.match(prose, (helpOf(locale, item) ?? '').replaceAll(' ', ''));
      if (item in locale.menu.labels) {
        assert.match(squeezed(rows.flat()), labelOf(locale, item).replaceAll(' ', ''));
      }
    }
  }
});

test.run();
