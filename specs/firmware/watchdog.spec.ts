import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MIB } from '../../machines/memory/address.ts';
import { bootToEnd } from '../rig/boot.ts';
import { FREE_START, limitedTo, UNATTENDED } from '../rig/configs.ts';
import { buildEfiProgram } from '../rig/efi-program.ts';
import { verifiedRun } from '../rig/replayed.ts';

const WATCHDOG_SECONDS = 300;

/** The guest's clocks count instructions and skip its idle time, unless REAL_TIME=1 is set. */
const MACHINE = process.env.REAL_TIME
  ? { cpus: 1, limitSeconds: 2 * WATCHDOG_SECONDS }
  : { cpus: 1, extraArguments: ['-icount', 'shift=5,sleep=off'] };

test('a run that is longer than the watchdog allows survives', async () => {
  const range = [FREE_START, FREE_START + MIB];
  const config = { ...UNATTENDED, ...limitedTo(range), TSTLIST: 10, BITFADESECS: 180 };
  const outcome = await bootToEnd({ ...MACHINE, config });
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, outcome.ending], ['PASS', 'poweredOff']);
  assert.ok(run.elapsedSeconds >= 1.2 * WATCHDOG_SECONDS);
});

test('as a control, the same machine resets under a program that only waits', async () => {
  const programFiles = { 'BOOTX64.EFI': await buildEfiProgram('idle.c', 'application') };
  const { ending, serial } = await bootToEnd({ ...MACHINE, programFiles });
  assert.match(serial, /starting Boot\d+ "UEFI QEMU QEMU USB/);
  assert.is(ending, 'rebooted');
});

test.run();
