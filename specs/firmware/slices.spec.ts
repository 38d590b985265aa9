import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { hexAddress, MIB } from '../../machines/memory/address.ts';
import { withGuest } from '../rig/boot.ts';
import { FREE_START, limitedTo, UNATTENDED } from '../rig/configs.ts';
import { afterDriver, buildEfiProgram } from '../rig/efi-program.ts';
import type { Guest, Outcome } from '../rig/guest.ts';
import { eventsOf, verifiedRun } from '../rig/replayed.ts';

const RANGE = [FREE_START, FREE_START + 6 * MIB] as const;
const stick = afterDriver(await buildEfiProgram('strict-mp-services.c', 'boot_service_driver'));

/** Boots three CPUs under a firmware that starts none of them in the background. */
async function runInSlices(settings: object, scenario: (guest: Guest) => Promise<Outcome>) {
  const config = { ...UNATTENDED, ...limitedTo(RANGE), CONSOLEONLY: 1, ...settings };
  const options = { ...stick, config, cpus: 3, stuckBits: [], limitSeconds: 90 };
  const outcome = await withGuest(options, async (guest) => {
    await guest.waitForSerial('startup.nsh');
    await guest.press('spc');
    return scenario(guest);
  });
  assert.match(outcome.log, /only while the boot CPU waits: slices of \d+ ms/);
  for (const { shares } of eventsOf(outcome.log, 'test.started')) {
    assert.equal(
      shares,
      [0, 1, 2].map((cpu) => [cpu, RANGE[0] + 2 * cpu * MIB, RANGE[0] + 2 * (cpu + 1) * MIB]),
    );
  }
  return verifiedRun(outcome);
}

test('CPUs that take turns with the boot CPU pass healthy RAM', async () => {
  const run = await runInSlices({ TSTLIST: [2, 3, 6, 20] }, (guest) => guest.finish());
  assert.equal([run.verdict, run.notices], ['PASS', []]);
});

test('one after another, the last finds a bit that sticks in its share, and keys end the run', async () => {
  const address = RANGE[1] - MIB + 0x128;
  const settings = { CPUSEL: 'SEQ', TSTLIST: [2, 3], NUMPASS: 10_000 };
  const run = await runInSlices(settings, async (guest) => {
    await guest.waitForLog(/Finished pass #1 .*error count: 0/);
    guest.holdBit({ address, bit: 13, value: 1 });
    await guest.waitForLog('[MEM ERROR - Data]');
    await guest.press('esc', '2');
    await guest.waitForLog(/Report saved: .*json/);
    return guest.cutPower();
  });
  assert.is(run.verdict, 'INCOMPLETE FAIL');
  assert.is(BigInt(run.errorSummary.bitMask), 1n << 13n);
  for (const error of run.errors) {
    assert.equal([error.cpu, error.address], [2, hexAddress(address)]);
  }
});

test.run();
