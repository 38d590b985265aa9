import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withGuest } from '../rig/boot.ts';
import { FREE_START, limitedTo, SMALL_RANGE, UNATTENDED } from '../rig/configs.ts';
import { eventsOf, verifiedRun } from '../rig/replayed.ts';

const STUCK = { address: FREE_START + 0x1230, bit: 5, value: 1 } as const;
const SETTINGS = { TSTLIST: [10], BITFADESECS: 6, TRIGGERONERR: 1, ECCINJECT: 1, CONSOLEONLY: 1 };

test('machine checks are reported with their addresses, and an error fills the trigger record', async () => {
  const config = { ...UNATTENDED, ...limitedTo(SMALL_RANGE), ...SETTINGS };
  const outcome = await withGuest(
    { config, stuckBits: [STUCK], limitSeconds: 120 },
    async (guest) => {
      await guest.waitForLog('Running test #10');
      const [, record] = guest.log.match(/Trigger record: (0x\w+)/);
      const readRecord = async () =>
        (await guest.monitor(`xp /8gx ${record}`)).match(/(?<= )0x\w{16}/g).map(BigInt);
      assert.equal(await readRecord(), Array(8).fill(0n));
      await guest.waitForSerial(record);

      await guest.monitor('mce 0 1 0x9C00000000000091 0 0x4321000 0x86');
      await guest.waitForLog('Address: 4321000, ECC Corrected: yes');
      // This one raises the exception, and says that the CPU can go on.
      await guest.monitor('mce 0 2 0xBD000000000000C0 5 0x4567000 0x86');
      await guest.waitForLog('Address: 4567000, ECC Corrected: no');

      await guest.waitForLog('[MEM ERROR - Data]');
      const [signature, address, expected, , actual, , wrongBits] = await readRecord();
      assert.equal(
        [signature, address, expected, actual, wrongBits],
        [0xdead_beef_dead_beefn, BigInt(STUCK.address), 0n, 32n, 32n],
      );
      return guest.finish();
    },
  );
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, run.eccCorrected, run.eccUncorrected], ['FAIL', 1, 1]);
  assert.is(eventsOf(outcome.log, 'ecc.injected')[0].outcome, 'noTable');
});

test.run();
