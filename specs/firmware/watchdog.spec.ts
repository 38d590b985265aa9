import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MIB } from '../../machines/memory/address.ts';
import { bootToEnd } from '../rig/boot.ts';
import { FREE_START, limitedTo, UNATTENDED } from '../rig/configs.ts';
import { verifiedRun } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';

const WATCHDOG_SECONDS = 300;

/** The guest's clocks count instructions and skip its idle time, unless REAL_TIME=1 is set. */
const MACHINE = process.env.REAL_TIME
  ? { cpus: 1, limitSeconds: 2 * WATCHDOG_SECONDS }
  : { cpus: 1, extraArguments: ['-icount', 'shift=5,sleep=off'] };

function idleProgram() {
  const path = join(scratchFolder(), 'idle.efi');
  const source = fileURLToPath(new URL('../rig/idle.c', import.meta.url));
  execFileSync('clang-19', [
    ...['--target=x86_64-unknown-windows', '-nostdlib', '-Wall', '-Werror', '-fuse-ld=lld'],
    ...['-Wl,-subsystem:efi_application,-entry:efi_main', '-o', path, source],
  ]);
  return readFileSync(path);
}

test('a run that is longer than the watchdog allows survives', async () => {
  const range = [FREE_START, FREE_START + MIB];
  const config = { ...UNATTENDED, ...limitedTo(range), TSTLIST: 10, BITFADESECS: 180 };
  const outcome = await bootToEnd({ ...MACHINE, config });
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, outcome.ending], ['PASS', 'poweredOff']);
  assert.ok(run.elapsedSeconds >= 1.2 * WATCHDOG_SECONDS);
});

test('as a control, the same machine resets under a program that only waits', async () => {
  const programFiles = { 'BOOTX64.EFI': idleProgram() };
  const { ending, serial } = await bootToEnd({ ...MACHINE, programFiles });
  assert.match(serial, /starting Boot\d+ "UEFI QEMU QEMU USB/);
  assert.is(ending, 'rebooted');
});

test.run();
