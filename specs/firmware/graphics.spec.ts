import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cellArea, gridOf } from '../../ui/render/graphics/grid.ts';
import { paletteOf } from '../../ui/render/graphics/palette.ts';
import { withGuest } from '../rig/boot.ts';
import { limitedTo, SMALL_RANGE, UNATTENDED } from '../rig/configs.ts';
import type { Guest } from '../rig/guest.ts';
import { click, moveMouse, withMouse } from '../rig/mouse.ts';
import { countOf, decodePng, differences, monitorOf } from '../rig/picture.ts';
import { eventsOf, verifiedRun } from '../rig/replayed.ts';

const SHORT_RUN = { TSTLIST: [2], NUMPASS: 1, ...limitedTo(SMALL_RANGE) };
const limitSeconds = 90;

/** At the usual 75 Hz, QEMU describes a 4K monitor in a form that OVMF does not read. */
const monitor = (width: number, height: number) =>
  [`xres=${width}`, `yres=${height}`, 'vgamem_mb=64', 'refresh_rate=30000'].flatMap((set) => [
    '-global',
    `VGA.${set}`,
  ]);

const keysOf = (log: string) => eventsOf(log, 'key.pressed').map(({ key }) => key);

async function eventually(claim: string, holds: () => Promise<boolean>): Promise<void> {
  for (let triesLeft = 20; !(await holds()); triesLeft--) {
    assert.ok(triesLeft > 0, claim);
    await sleep(250);
  }
}

async function leaveShell(guest: Guest): Promise<void> {
  await guest.waitForSerial('startup.nsh');
  await guest.press('spc');
  await guest.waitForSerial('Main menu');
}

test('a mouse alone runs a test, while a serial line follows in text', async () => {
  const mouse = await withMouse('simple');
  const extraArguments = [...mouse.extraArguments, ...monitor(800, 600)];
  const config = { ...SHORT_RUN, SKIPSPLASH: 1, BGCOLOR: 'BLUE' };
  await withGuest({ ...mouse, extraArguments, config, limitSeconds }, async (guest) => {
    await leaveShell(guest);
    const palette = paletteOf('BLUE');
    const menu = await monitorOf(guest, 'menu');
    assert.equal([menu.width, menu.height], [800, 600]);
    assert.is(menu.pixels[300 * 800], palette.background);

    // From the middle of the screen to the first item, at 3/4 of a pixel for each count.
    const { left, top } = cellArea(gridOf(menu), 10, 5, 1);
    const [x, y] = [left - 400, top + 10 - 300].map((pixels) => Math.round(pixels / 0.75));
    await moveMouse(guest, x, y);
    const isNear = ([across, down]) => Math.hypot(across - left, down - top - 10) < 30;
    await eventually('a cursor is drawn there, and leaves no trail', async () => {
      const cursor = differences(menu, await monitorOf(guest, 'cursor'));
      return cursor.length > 50 && cursor.every(isNear);
    });

    await click(guest, 'wheel-down');
    await click(guest, 'wheel-up');
    await click(guest);
    await guest.waitForSerial('Save a report?');
    assert.ok(countOf(await monitorOf(guest, 'verdict'), palette.styles.goodBanner.fill) > 40_000);
    const outcome = await guest.cutPower();
    assert.equal(keysOf(outcome.log), ['ArrowDown', 'ArrowUp', 'item:start']);
    assert.is(verifiedRun(outcome).verdict, 'PASS');
  });
});

test('at 3840x2160 F12 saves what the monitor shows, and an absolute pointer clicks', async () => {
  const mouse = await withMouse('absolute');
  const extraArguments = [...mouse.extraArguments, ...monitor(3840, 2160)];
  const config = { SKIPSPLASH: 1 };
  await withGuest({ ...mouse, extraArguments, config, limitSeconds }, async (guest) => {
    await leaveShell(guest);
    const shown = await monitorOf(guest, 'large');
    assert.equal([shown.width, shown.height], [3840, 2160]);
    await guest.press('f12');
    await guest.waitForSerial('Saved Screenshot-001.png');

    // This driver starts in the middle of 1024 by 1024 counts.
    const { left, top, height } = cellArea(gridOf(shown), 10, 6, 1);
    const counts = (fraction: number) => Math.round((fraction - 0.5) * 1024);
    await moveMouse(guest, counts(left / 3840), counts((top + height / 2) / 2160));
    await click(guest);
    await guest.waitForLog('key.pressed');
    const { files, log } = await guest.cutPower();
    assert.equal(keysOf(log), ['item:system']);
    const saved = decodePng(readFileSync(files['Screenshot-001.png']));
    assert.is(differences(shown, saved).length, 0);
  });
});

test('a machine with no screen is driven over its serial line alone', async () => {
  const options = { config: SHORT_RUN, extraArguments: ['-vga', 'none'], limitSeconds };
  await withGuest(options, async (guest) => {
    await guest.waitForSerial('The test starts in');
    guest.machine.type(Buffer.from('s'));
    await guest.waitForSerial('Save a report?');
    await guest.press('f12');
    await guest.waitForSerial('Saved Screenshot-001.txt');
    const { files } = await guest.cutPower();
    const lines = readFileSync(files['Screenshot-001.txt'], 'utf8').split('\r\n');
    assert.is(lines.length, 25 + 1);
    assert.match(lines.join(), 'PASS: no errors found');
  });
});

test('CONSOLEMODE gives the text console, in that mode and on BGCOLOR', async () => {
  const config = { ...SHORT_RUN, ...UNATTENDED, AUTOMODE: 2, CONSOLEMODE: 2, BGCOLOR: 'BLUE' };
  await withGuest({ config, limitSeconds }, async (guest) => {
    await guest.waitForSerial('Back to the menu');
    await guest.press('f12');
    await guest.waitForSerial('Saved Screenshot-001.txt');
    const shown = await monitorOf(guest, 'console');
    const { files } = await guest.cutPower();
    const consoleBlue = 0x000098;
    assert.ok(countOf(shown, consoleBlue) > 100_000);
    assert.is(readFileSync(files['Screenshot-001.txt'], 'utf8').split('\r\n').length, 31 + 1);
  });
});

test.run();
