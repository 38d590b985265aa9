import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import { bootToEnd, withGuest } from '../rig/boot.ts';
import { FREE_START, limitedTo, SMALL_RANGE, UNATTENDED } from '../rig/configs.ts';
import { eventsOf, verifiedRun } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { makeStick } from '../rig/stick.ts';

const BAD_PAGE = FREE_START + 0x5000;
const WORK = {
  ...UNATTENDED,
  ...limitedTo(SMALL_RANGE),
  TSTLIST: [2, 10, 3],
  BITFADESECS: 3,
  CONSOLEONLY: 1,
};

let log = '';

test('after a power cut in mid-pass, the next boot resumes and ends', async () => {
  const stickPath = join(scratchFolder(), 'stick.img');
  makeStick(stickPath, { config: WORK });
  await withGuest({ stickPath }, async (guest) => {
    await guest.waitForLog(/Start bit fade test.*step\.finished/s);
    return guest.cutPower();
  });
  const stuckBits = [{ address: BAD_PAGE + 8, bit: 3, value: 1 }];
  const outcome = await bootToEnd({ stickPath, stuckBits });
  log = outcome.log;
  assert.equal(
    eventsOf(log, 'test.started').map(({ test }) => test),
    [2, 10, 10, 3],
  );
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, run.passesCompleted], ['INCOMPLETE FAIL', 1]);
  assert.equal(
    run.findings.map(({ kind }) => kind),
    ['stuck-bit', 'hang'],
  );
});

test('FENCE=1 hands over to the shell, whose memmap shows the bad page as unusable', async () => {
  const programFiles = {
    'BOOTX64.EFI': readFileSync(requireBuiltFile('BOOTX64.EFI')),
    'MemTest86.log': Buffer.from(log, 'latin1'),
  };
  const rootFiles = { 'startup.nsh': Buffer.from('memmap\r\nreset -s\r\n') };
  const options = { config: { FENCE: 1, CONSOLEONLY: 1 }, programFiles, rootFiles };
  const { serial } = await withGuest(options, async (guest) => {
    await guest.waitForSerial('Bad pages fenced off: 1');
    await guest.press('ret');
    return guest.finish();
  });
  assert.match(serial, /Unusable\w* +0000000004005000-0000000004005FFF/);
});

test.run();
