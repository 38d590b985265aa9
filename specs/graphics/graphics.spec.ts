import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { boxes, glyphs } from '../../effects/screen/draw-list.ts';
import { pngPieces } from '../../effects/screen/png.ts';
import type { PointerReport } from '../../effects/screen/pointer.ts';
import { SETTINGS_TABLE } from '../../machines/settings/table.ts';
import { charactersIn, fontOf } from '../../native/build/font/font.ts';
import { Display } from '../../ui/render/display.ts';
import { cellArea, gridOf } from '../../ui/render/graphics/grid.ts';
import { paletteOf } from '../../ui/render/graphics/palette.ts';
import { MemoryCanvas } from '../rig/painter.ts';
import { countOf, decodePng, differences } from '../rig/picture.ts';
import { eventsOf } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';
import { tour } from './tour.ts';

const SMALL = { width: 800, height: 600 };
const NO_POINTER = { read: () => undefined };
const WHITE = 0xffffff;

const screens = await tour();

function displayOn(size = SMALL) {
  const canvas = new MemoryCanvas(size);
  return { canvas, display: new Display(undefined, { canvas, pointer: NO_POINTER }) };
}

function painted(list: string, font?: Uint8Array): MemoryCanvas {
  const area = { left: 0, top: 0, width: 100, height: 100 };
  const canvas = new MemoryCanvas(area, font);
  canvas.paint(area, boxes(area, 0) + list);
  return canvas;
}

/** A session that stays in the menu. */
async function inMenu(scenario: Scenario, reports: PointerReport[] = [], size = SMALL) {
  const [canvas, console, terminals] = [
    new MemoryCanvas(size),
    new RecordingConsole(),
    new RecordingConsole(),
  ];
  const graphics = { canvas, terminals, pointer: { read: () => reports.shift() } };
  const config = `SKIPSPLASH=1\n${scenario.config ?? ''}`;
  const session = await simulate({ ...scenario, config, console, graphics });
  return { canvas, console, terminals, files: session.files, log: session.log };
}

test('boxes have exact sides and smooth corners, and a torn shape is left out', () => {
  const box = { left: -5, top: 10, width: 20, height: 20 };
  assert.is(countOf(painted(boxes(box, WHITE, 0, 3, 30)), WHITE), (15 + 20 + 20) * 20);
  const disc = painted(boxes({ left: 10, top: 10, width: 80, height: 80 }, WHITE, 40)).pixels;
  const area = disc.reduce((sum, pixel) => sum + (pixel & 255) / 255, 0);
  assert.ok(Math.abs(area - Math.PI * 40 ** 2) < 10);
  assert.ok(new Set(disc).size > 20);
  assert.is(countOf(painted(boxes(box, WHITE).slice(0, -1)), WHITE), 0);
});

test('the font takes the glyphs that the wording uses, and a missing one fails the build', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'xx.json'), '{\n"a": "Ѣ鬱\\u9f8d"}');
  const font = fontOf(charactersIn([folder]));
  const shapeOf = (character: string) =>
    painted(glyphs(character, 5, 70, 30, WHITE), font).pixels.join();
  assert.is(new Set([...'Ѣ鬱龍é\ufffd '].map(shapeOf)).size, 6);
  assert.is(shapeOf('語'), shapeOf('\ufffd'));
  writeFileSync(join(folder, 'xx.json'), '{\n"a": "🙂"}');
  assert.throws(() => fontOf(charactersIn([folder])), /xx\.json:2: .* U\+1F642/);
});

test('every screen from 640x480 to 8K has 80 by 25 cells or more, and a smaller one has none', () => {
  const sizes =
    '640x480 800x600 1024x600 1366x768 1920x1080 1080x1920 5120x1440 3840x2160 7680x4320';
  for (const [width, height] of sizes.split(' ').map((size) => size.split('x').map(Number))) {
    const { size, left, top } = gridOf({ width, height });
    assert.ok(size.columns >= 80 && size.rows >= 25 && left >= 0 && top >= 0, `${width}x${height}`);
  }
  assert.is(gridOf({ width: 600, height: 400 }), undefined);
});

test('painting only what changed gives the same picture as painting afresh', () => {
  const { canvas, display } = displayOn();
  for (const [name, views] of screens) {
    const shown = views.filter((_, index) => index % Math.ceil(views.length / 8) === 0);
    for (const view of shown) display.show(view);
    const fresh = displayOn();
    fresh.display.show(shown.at(-1));
    assert.is(differences({ ...SMALL, pixels: canvas.pixels }, fresh.canvas).length, 0, name);
  }
});

test('a running test paints a small part of the screen, and an unchanged view none', () => {
  const { canvas, display } = displayOn();
  const [first, ...rest] = screens.get('faulty-running').slice(20, 60);
  display.show(first);
  canvas.paintedPixels = 0;
  display.show(first);
  assert.is(canvas.paintedPixels, 0);
  for (const view of rest) display.show(view);
  assert.ok(canvas.paintedPixels > 0 && canvas.paintedPixels / rest.length < (800 * 600) / 10);
  assert.ok(countOf(canvas, paletteOf('BLACK').error) > 100);
});

test('every style can be read on every BGCOLOR', () => {
  const luminance = (colour: number) =>
    [0.0722, 0.7152, 0.2126].reduce(
      (sum, weight, byte) =>
        sum + weight * ((((colour >> (8 * byte)) & 255) / 255 + 0.055) / 1.055) ** 2.4,
      0.05,
    );
  for (const name of SETTINGS_TABLE.BGCOLOR.type.options) {
    const { styles, panel } = paletteOf(name);
    for (const [style, { ink, fill = panel }] of Object.entries(styles)) {
      const contrast = luminance(ink) / luminance(fill);
      assert.ok(Math.max(contrast, 1 / contrast) >= 4.5, `${style} on ${name}`);
    }
  }
});

test('graphics leave the console alone, and serial lines still get the text', async () => {
  const { canvas, console, terminals } = await inMenu({ config: 'BGCOLOR=GREEN' });
  assert.is(canvas.pixels[300 * 800], paletteOf('GREEN').background);
  assert.is(console.text.trim(), '');
  assert.match(terminals.text, 'Main menu');
});

test('CONSOLEONLY, CONSOLEMODE and a tiny screen each get the console, and not a pixel', async () => {
  for (const [config, size] of [
    ['CONSOLEONLY=1'],
    ['CONSOLEMODE=2'],
    ['', { width: 320, height: 200 }],
  ]) {
    const { canvas, console, terminals } = await inMenu({ config }, [], size);
    assert.match(console.text, 'Main menu');
    assert.equal([canvas.paintedPixels, terminals.text.trim()], [0, '']);
  }
});

test('a click and the wheel are logged as keys; a move, a held button and a miss are not', async () => {
  const at = (row: number, isPressed: boolean, wheel = 0): PointerReport => {
    const { left, top } = cellArea(gridOf(SMALL), 10, row, 1);
    return { moves: 'to', x: left / 800, y: (top + 10) / 600, wheel, isPressed };
  };
  const offScreen: PointerReport = { moves: 'by', x: 9999, y: 9999, wheel: 0, isPressed: false };
  const { log } = await inMenu({}, [
    ...[offScreen, at(20, true), at(5, true), at(5, false, -1), at(5, false, 3)],
    ...[at(6, true), at(6, true), offScreen],
  ]);
  const keys = eventsOf(log, 'key.pressed').map(({ key }) => key);
  assert.equal(keys, ['ArrowDown', 'ArrowUp', 'item:system']);
});

test('F12 saves the picture under a free name, and says so for a while', async () => {
  const said: string[] = [];
  const console = new RecordingConsole();
  const text = await simulate({
    keys: [
      [1000, 'F12'],
      [8000, 'x'],
    ],
    console,
    onView: () => said.push(console.text),
  });
  assert.match(text.files.text('Screenshot-001.txt'), 'The test starts in');
  assert.ok(said.some((shown) => /Saved Screenshot-001\.txt[\s\S]*The test starts/.test(shown)));
  assert.not.match(
    said.findLast((shown) => shown.includes('starts in')),
    'Saved',
  );

  const taken = { 'Screenshot-001.png': 'mine' };
  const { canvas, files } = await inMenu({ keys: [[1000, 'F12']], files: taken });
  assert.is(files.text('Screenshot-001.png'), 'mine');
  const saved = decodePng(files.read('Screenshot-002.png', 0, 2 ** 20));
  assert.is(differences(saved, canvas).length, 0);
});

test('a screenshot that cannot be saved says why', async () => {
  const console = new RecordingConsole();
  await simulate({
    keys: [
      [1000, 'F12'],
      [2000, 'x'],
    ],
    readOnly: true,
    console,
  });
  assert.match(console.text, 'Screenshot failed: the disk is write-protected');
});

test('runs of every length deflate to data whose checksum zlib accepts', () => {
  const area = { left: 0, top: 0, width: 300, height: 300 };
  const bands = Array.from({ length: 300 }, (_, top) => ({
    area: { ...area, top, height: 1 },
    list: boxes(area, WHITE) + boxes({ ...area, width: top }, (top * 0x0d0b07) & WHITE),
  }));
  const png = Buffer.concat([...pngPieces(new MemoryCanvas(area), area, bands)]);
  const data: Buffer[] = [];
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    if (png.toString('latin1', at + 4, at + 8) !== 'IDAT') continue;
    data.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  }
  assert.is(inflateSync(Buffer.concat(data)).length, 300 * (1 + 3 * 300));
  assert.is(countOf(decodePng(png), WHITE), (300 * 301) / 2);
});

test.run();
