import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { enUS } from '../../ui/locales/en-US.ts';
import { withGuest } from '../rig/boot.ts';
import { limitedTo, SMALL_RANGE } from '../rig/configs.ts';
import { eventsOf, verifiedRun } from '../rig/replayed.ts';

const SHORT_RUN = { ...limitedTo(SMALL_RANGE), TSTLIST: [2, 3], NUMPASS: 1 };

/** Each key waits until the guest has logged the one before. */
async function pressInTurn(guest, ...keys) {
  for (const key of keys) {
    const count = eventsOf(guest.log, 'key.pressed').length + 1;
    await guest.press(key);
    await guest.waitForLog(new RegExp(`("key\\.pressed".*?){${count}}`, 's'));
  }
}

test('AUTOMODE=0 tests and reports only when asked, and shows a bad config line', async () => {
  const config = { BOGUS: 1, MAXERRCOUNT: 'many', ...SHORT_RUN, SKIPSPLASH: 1, EXITMODE: 1 };
  const outcome = await withGuest({ config, limitSeconds: 120 }, async (guest) => {
    await guest.waitForSerial(enUS.menu.labels.main);
    await guest.waitForSerial(/line 1:.*BOGUS.*line 2:.*MAXERRCOUNT/s);
    assert.equal(eventsOf(guest.log, 'run.started'), []);
    await pressInTurn(guest, 's');
    await guest.waitForSerial(enUS.summary.offer);
    assert.equal(eventsOf(guest.log, 'report.saved'), []);
    await pressInTurn(guest, 'y', 'ret', 'x');
    return guest.finish();
  });
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, run.reportCount, outcome.ending], ['PASS', 1, 'poweredOff']);
  assert.match(outcome.log, /Config problem in line 1: .*BOGUS/);
  assert.match(outcome.log, /Config problem in line 2: .*MAXERRCOUNT/);
});

test('AUTOMODE=2 tests and reports at once, then waits, and by default reboots', async () => {
  const config = { ...SHORT_RUN, AUTOMODE: 2, MEMCACHE: 0 };
  const outcome = await withGuest({ config, limitSeconds: 120 }, async (guest) => {
    await guest.waitForLog('"report.saved"');
    await guest.waitForSerial(enUS.verdicts.PASS);
    await pressInTurn(guest, 'ret');
    assert.equal(eventsOf(guest.log, 'exit.requested'), []);
    await pressInTurn(guest, 'x');
    return guest.finish();
  });
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, run.reportCount, outcome.ending], ['PASS', 1, 'rebooted']);
});

test.run();
