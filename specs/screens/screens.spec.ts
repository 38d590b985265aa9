import { Subject } from 'rxjs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import type { View } from '../../effects/loop/view.ts';
import { enUS } from '../../ui/locales/en-US.ts';
import { formatDuration, formatSize } from '../../ui/locales/format.ts';
import { LANGUAGE_NAMES } from '../../ui/locales/language-names.ts';
import { localeOf, plainLocaleOf } from '../../ui/locales/languages.ts';
import type { Locale } from '../../ui/locales/locale.ts';
import { createTextDisplay } from '../../ui/render/text-display.ts';
import type { Row, Size } from '../../ui/screens/frame.ts';
import { rowWidth, truncated } from '../../ui/screens/layout/spans.ts';
import { wrap } from '../../ui/screens/layout/wrap.ts';
import { frameOf } from '../../ui/screens/screen.ts';
import { keysFrom } from '../rig/keys.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { RecordingConsole } from './recording-console.ts';

const SMALLEST = { columns: 80, rows: 25 };
const SIZES = [SMALLEST, { columns: 100, rows: 31 }, { columns: 160, rows: 50 }];

/** Every view of a session, with what its console showed at the time. */
async function watch(scenario: Scenario) {
  const console = new RecordingConsole();
  const views: View[] = [];
  const screens: string[] = [];
  const onView = (view: View): void => {
    views.push(view);
    screens.push(console.text);
    scenario.onView?.(view);
  };
  await simulate({ sizeBytes: 256 * 1024, slowdown: 20_000, ...scenario, console, onView });
  const lastWith = (words: string): string => {
    const screen = screens.findLast((shown) => shown.includes(words));
    assert.ok(screen, `No screen says "${words}". The last one:\n${screens.at(-1)}`);
    return screen;
  };
  return { views, screens, lastWith };
}

function drawn(view: View, size: Size = SMALLEST): string {
  const console = new RecordingConsole(size);
  createTextDisplay(console)(view);
  return console.text;
}

const textOf = (row: Row): string => row.map((span) => ('text' in span ? span.text : '')).join('');

const healthy = await watch({
  config: 'NUMPASS=1\nTSTLIST=2,3,10\nBITFADESECS=3',
  keys: [
    [2500, 'c'],
    [3000, 's'],
    [40_000, 'y'],
    [41_000, 'Enter'],
  ],
});

const benchmarking = await watch({
  keys: keysFrom(1000, `c b ${'s Escape '.repeat(8)} r ${'ArrowDown Enter '.repeat(8)} g h`, 100),
});

const troubled = await watch({
  config: `AUTOMODE=2\nNUMPAS=2\nNUMPASS=1\nTSTLIST=3,12\n${'NONSENSE\n'.repeat(30)}`,
  faults: ['stuck:address=0x130040,bit=3,value=1'],
  cpus: 256,
  sizeBytes: 1024 * 1024,
  readOnly: true,
  system: { cpuName: `Evil\x1b[2J\r\n${'long '.repeat(40)}` },
});

test('the splash counts down and names its keys', () => {
  assert.match(healthy.screens.join(), 'The test starts in 10 s');
  assert.match(healthy.lastWith('starts in 8 s'), /Enter +Start now +C +Config +X +Exit/);
});

test('a running test shows its name, pattern, times, speed, memory and CPUs', () => {
  const screen = healthy.lastWith('Moving inversions, ones & zeroes   Pattern: 0x');
  assert.match(screen, /Pass 1 of 1 +═+─+ +\d+%/);
  assert.match(screen, /Time: 0:00:\d\d +Left: 0:00:\d\d +Speed: [\d.]+ .iB\/s +Errors: 0/);
  assert.match(screen, 'Memory  256 KiB of ');
  assert.match(screen, /CPUs +\d of \d working/);
});

test('the bit fade test says how long it still waits', () => {
  healthy.lastWith('Checking in 0:00:02');
});

test('a pass offers a report, and then names it', () => {
  assert.match(healthy.lastWith('Save a report?'), 'PASS: no errors found');
  assert.match(healthy.lastWith('Report: '), /Report: MemTest86-Report-\d{8}-\d{6}\.html/);
});

test('a failure shows every field of the summary, however many problems want room', () => {
  const screen = troubled.lastWith('FAIL: memory errors found');
  assert.match(screen, 'Do not trust this computer');
  assert.match(screen, /Lowest address: 0x130040 +Highest address: 0x130040/);
  assert.match(screen, /Bit mask: 0000000000000008 +Bits in error: 1/);
  assert.match(screen, 'Most contiguous errors: 1');
  assert.match(screen, 'Wrong bits per error: 1 to 1, mean 1');
  assert.match(screen, /Test +3 +12\n +Errors +1 +1/);
  assert.match(screen, 'The report cannot be saved');
});

test('an automatic run shows config problems by line, and a log that cannot be written', () => {
  const screen = troubled.lastWith('Latest errors');
  assert.match(screen, 'The log cannot be written');
  assert.match(troubled.lastWith('Left: '), 'mt86.cfg line 2: "NUMPAS" is not a setting');
  assert.match(screen, /More problems.*: \d+/);
});

test('an error is listed, and marked where it lies on the map', () => {
  const screen = troubled.lastWith('Left: ');
  assert.match(screen, /0x130040 +12 +48 +\.{3}[0-9A-F]{7}[0-7] +\.{3}[0-9A-F]{7}[89A-F]/);
  const map = /^ {2}([█░X]{76})$/m.exec(screen)?.[1] ?? '';
  assert.is(map.indexOf('X'), Math.floor((76 * 0x30040) / 0x100000));
});

test('each of 256 CPUs has a cell of its own at 80 by 25', () => {
  const view = troubled.views.findLast(({ snapshot }) => snapshot.matches('running'));
  assert.ok(view);
  const cpus = [{ cpu: 201, busy: true, address: 0, sweptBytes: 0 }];
  const rows = drawn({ ...view, live: { ...view.live, cpus } }).match(/\d+( [█░]{8}){8}$/gm);
  assert.is(rows?.length, 4);
  assert.match(rows?.[3] ?? '', /^192 ░{8} ░█░{6}( ░{8}){6}$/);
});

test('a run that stops early, or tests nothing, never looks like a pass', async () => {
  const stop$ = new Subject<void>();
  const stopped = await watch({
    config: 'AUTOMODE=2\nTSTLIST=2,10',
    stop$,
    onView: ({ live }) => void (live.nowMs > 30_000 && stop$.next()),
  });
  assert.match(stopped.lastWith('INCOMPLETE PASS'), 'The test was stopped early.');
  const empty = await watch({ config: 'AUTOMODE=2\nADDRLIMLO=0x40000000' });
  assert.match(empty.lastWith('NO RESULT'), 'Not tested: 256 KiB outside the address limits');
});

function reworded(change: (wording: string) => string, part: unknown = enUS): Locale {
  const entries = Object.entries(part as object).map(([key, value]) => {
    if (key === 'format') return [key, value];
    return [key, typeof value === 'string' ? change(value) : reworded(change, value)];
  });
  return Object.fromEntries(entries);
}

test('nothing overflows, in any language, in longer words or in wide characters', () => {
  const words = /(?<![{\w])[A-Za-z]+/g;
  const longer = reworded((text) =>
    text.replace(words, (word) => word + 'ж'.repeat(Math.round(word.length * 0.4))),
  );
  const wide = reworded((text) =>
    text.replace(words, (word) => '試'.repeat(Math.ceil(word.length * 0.6))),
  );
  const real = Object.keys(LANGUAGE_NAMES).flatMap((code) => [localeOf(code), plainLocaleOf(code)]);
  for (const locale of new Set([enUS, longer, wide, ...real])) {
    for (const size of [enUS, longer, wide].includes(locale) ? SIZES : [SMALLEST]) {
      for (const view of [...healthy.views, ...troubled.views, ...benchmarking.views.slice(-24)]) {
        const { rows, margin } = frameOf(view, size, locale);
        assert.is(rows.length, size.rows);
        const overlong = rows.filter((row) => rowWidth(row) > size.columns - 2 * margin);
        assert.equal(overlong.map(textOf), []);
      }
    }
  }
});

test('text from hardware loses its control characters, and is cut to fit', () => {
  assert.match(troubled.lastWith('Evil'), /Evil\?\[2J\?\?long .*\.\.\.\n/);
});

test('drawing only the changes gives the same picture as drawing afresh', () => {
  for (const { views, screens } of [healthy, troubled]) {
    for (const [index, view] of views.entries()) assert.is(screens[index], drawn(view));
  }
});

test('a redraw writes only what changed, and everything once the size changes', () => {
  const view = healthy.views.find(({ snapshot }) => snapshot.context.run?.step);
  assert.ok(view);
  const console = new RecordingConsole();
  const show = createTextDisplay(console);
  show(view);
  console.writes = [];
  show(view);
  assert.equal(console.writes, []);
  show({ ...view, live: { ...view.live, nowMs: view.live.nowMs + 1000 } });
  assert.match(console.writes.join('|'), /^0:00:\d\d$/);
  console.dimensions = { columns: 40, rows: 12 };
  show(view);
  assert.is(console.text, drawn(view, console.dimensions));
});

test('prose wraps at spaces, between wide characters, and inside a word that is too long', () => {
  const lines = (prose: string, width: number) => wrap(prose, width).map(textOf);
  assert.equal(lines('one two three', 7), ['one two', 'three']);
  assert.equal(lines('メモリ試験。終了', 10), ['メモリ試', '験。終了']);
  assert.equal(lines('Arbeitsspeicher', 8), ['Arbeitss', 'peicher']);
  assert.is(truncated('メモリ試験', 8).text, 'メモ...');
});

test('sizes and times read as people write them', () => {
  const sizes = [512, 4096, 1.5 * 2 ** 30, 2 ** 42].map((bytes) => formatSize(enUS, bytes));
  assert.equal(sizes, ['512 bytes', '4 KiB', '1.5 GiB', '4 TiB']);
  assert.is(formatDuration(100 * 3_600_000 + 61_999), '100:01:01');
});

test.run();
