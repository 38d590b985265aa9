import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MIB } from '../../machines/memory/address.ts';
import { X64 } from '../../native/build/architecture.ts';
import { bundleForFirmware } from '../../native/build/bundles.ts';
import { buildBootFile } from '../../native/build/firmware.ts';
import { type GuestOptions, withGuest } from '../rig/boot.ts';
import { FREE_START, limitedTo, UNATTENDED } from '../rig/configs.ts';
import type { Guest } from '../rig/guest.ts';
import { unmap } from '../rig/page-tables.ts';
import { rowcall } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';

const RANGE = [FREE_START, FREE_START + 16 * MIB] as const;
const config = { ...UNATTENDED, ...limitedTo(RANGE), TSTLIST: [2], NUMPASS: 10_000 };

/** Of the pixels on the screen. The test screen has colours; the message has only these two. */
async function shades(guest: Guest, name: string) {
  const filename = join(scratchFolder(), 'screen.ppm');
  await guest.machine.monitor.execute('screendump', { filename });
  if (process.env.PICTURES) await guest.screenshot(join(process.env.PICTURES, `${name}.png`));
  const file = readFileSync(filename);
  return [...new Set(file.subarray(file.indexOf('\n255\n') + 5))].sort((a, b) => a - b);
}

/** The cause must reach the screen, the serial line, the log and a replay, and a key must restart. */
async function assertStops(
  name: string,
  cause: RegExp,
  options: GuestOptions,
  harm?: (guest: Guest) => Promise<unknown>,
) {
  const outcome = await withGuest({ config, limitSeconds: 90, ...options }, async (guest) => {
    if (harm) {
      await guest.waitForLog('Finished pass #1 ');
      await harm(guest);
    }
    await guest.waitForLog('Rowcall cannot go on');
    assert.equal(await shades(guest, name), [0, 255]);
    const pressing = setInterval(() => guest.machine.type(Buffer.from(' ')), 200);
    return guest.finish().finally(() => clearInterval(pressing));
  });
  assert.is(outcome.ending, 'rebooted');
  assert.match(outcome.serial.split('Rowcall cannot go on: ')[1], cause);
  const { status, stdout } = rowcall('replay', outcome.logPath, '--json');
  const [{ verdict, interruption }] = JSON.parse(stdout).runs;
  assert.equal([verdict, status], ['INCOMPLETE PASS', 3]);
  assert.match(interruption.cause, cause);
}

for (const { name, address, cause } of [
  { name: 'a worker', address: RANGE[1] - MIB, cause: /^CPU 1 met a page fault at 0x4[EF]\w{5}/ },
  { name: 'the boot CPU', address: RANGE[0], cause: /^the boot CPU met a page fault at 0x4[01]/ },
]) {
  test(`a page that vanishes under ${name} stops the program with a message`, () =>
    assertStops(name, cause, { stuckBits: [] }, (guest) => unmap(guest, address)));
}

let failingProgram: Uint8Array;

for (const { name, cause } of [
  { name: 'exception', cause: /^TypeError: a fault of the script\s+at / },
  { name: 'trap', cause: /^the interpreter stopped at a full stack/ },
  { name: 'heap', cause: /^(the heap is full|InternalError: out of memory)/ },
]) {
  test(`a failure of the script (${name}) stops the program with a message`, async () => {
    failingProgram ??= await buildBootFile(
      X64,
      await bundleForFirmware('specs/fatal/failing-script.ts'),
    );
    const programFiles = { 'BOOTX64.EFI': failingProgram, [name]: Buffer.from('x') };
    await assertStops(name, cause, { programFiles });
  });
}

test.run();
