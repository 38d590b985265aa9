import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withGuest } from '../rig/boot.ts';
import { limitedTo, SMALL_RANGE } from '../rig/configs.ts';
import { eventsOf, rowcall, verifiedRun } from '../rig/replayed.ts';
import { ddr3 } from '../spd/made-modules.ts';

const BASE = 0x6000;
const SMBUS_CONFIG = 0x8000fb00;

/** Writes through the controller while the guest is paused, and leaves PCI as OVMF had it. */
async function fitModule(guest, slot: number, bytes: Uint8Array): Promise<void> {
  const out = (width: string, port: number, value: number) =>
    guest.monitor(`o /${width} 0x${port.toString(16)} 0x${value.toString(16)}`);
  const input = async (width: string, port: number) =>
    Number((await guest.monitor(`i /${width} 0x${port.toString(16)}`)).split('=')[1]);
  const exchange = async (offset: number, value: number) => {
    await out('w', 0xcf8, SMBUS_CONFIG + offset);
    const before = await input('w', 0xcfc);
    await out('w', 0xcfc, value);
    return [offset, before];
  };
  await guest.monitor('stop');
  const selected = await input('w', 0xcf8);
  const changed = [await exchange(0x20, BASE | 1), await exchange(4, 1), await exchange(0x40, 1)];
  for (const [offset, byte] of bytes.entries()) {
    if (byte === 0) continue;
    for (const [port, value] of [
      [0, 0xff],
      [4, (0x50 + slot) << 1],
      [3, offset],
      [5, byte],
      [2, 0x48],
    ]) {
      await out('b', BASE + port, value);
    }
    await input('b', BASE);
  }
  for (const [offset, before] of changed.reverse()) await exchange(offset, before);
  await out('w', 0xcf8, selected);
  await guest.monitor('cont');
}

test('the binary reads a DDR3 module, refuses to test with too few, and tests once it may', async () => {
  const config = {
    AUTOMODE: 2,
    EXITMODE: 1,
    NUMPASS: 1,
    TSTLIST: 2,
    MINSPDS: 2,
    SPDMANUF: 'Kingston',
    SPDPARTNO: 'RC3',
    SAMESPDPARTNO: 1,
    ...limitedTo(SMALL_RANGE),
  };
  const options = { config, limitSeconds: 150 };
  const outcome = await withGuest(options, async (guest) => {
    const use = async (key: string, answer: string) => {
      const from = guest.serial.length;
      await guest.press(...key.split(' '));
      await guest.waitForSerial(answer, from);
    };
    await fitModule(guest, 2, ddr3());
    await guest.waitForSerial('MINSPDS=2 is not met');
    await guest.waitForSerial('Back to the menu');
    await use('ret', 'Main menu');
    await use('r', 'RC3-1600');
    await use('ret', 'Saved as');
    await use('down ret 1 ret esc s', 'Back to the menu');
    await guest.press('ret', 'x');
    return guest.finish();
  });
  const hex = ddr3().toString('hex').toUpperCase();
  assert.equal(eventsOf(outcome.log, 'spd.read')[0].dumps, [{ slot: 2, hex }]);
  assert.equal(
    eventsOf(outcome.log, 'run.finished').map(({ ending, verdict }) => [ending, verdict]),
    [
      ['gateFailed', 'N/A'],
      ['complete', 'PASS'],
    ],
  );
  assert.is(verifiedRun(outcome).reportCount, 2);
  const [report] = eventsOf(outcome.log, 'report.saved')[0].files;
  assert.match(readFileSync(outcome.files[report.name], 'utf16le'), 'MINSPDS=2 is not met');
  const [{ name }] = eventsOf(outcome.log, 'file.saved');
  const { status, stdout } = rowcall('spd', outcome.files[name], '--json');
  assert.equal([status, JSON.parse(stdout).partNumber], [0, 'RC3-1600']);
});

test.run();
