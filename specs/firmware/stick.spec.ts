import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { enUS } from '../../ui/locales/en-US.ts';
import { withGuest } from '../rig/boot.ts';
import { limitedTo, SMALL_RANGE, UNATTENDED } from '../rig/configs.ts';
import { rowcall, verifiedRun } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';

const LOG_WARNING = enUS.notices.logFailed.split(':')[0];

test("'rowcall boot' without a terminal does a short run, and brings back its results", () => {
  const folder = scratchFolder();
  const { status, stdout, stderr } = rowcall('boot', '--emulate', '--out', folder);
  assert.equal({ status, stderr }, { status: 0, stderr: '' });
  assert.match(stdout, /Running test #3.*\nVerdict: PASS\n$/s);

  const files = Object.fromEntries(readdirSync(folder).map((name) => [name, join(folder, name)]));
  assert.match(
    Object.keys(files).join(' '),
    /^(MemTest86-Report-\d{8}-\d{6})\.html \1\.json MemTest86\.log$/,
  );
  const logPath = files['MemTest86.log'];
  assert.is(verifiedRun({ files, logPath, log: readFileSync(logPath, 'latin1') }).reportCount, 1);
});

test('after a power cut the log names the running test, and the next boot adds to it', async () => {
  const folder = scratchFolder();
  const [configPath, stickPath] = [join(folder, 'my.cfg'), join(folder, 'stick.img')];
  writeFileSync(configPath, 'AUTOMODE=1\nTSTLIST=1,5\nPASS1FULL=1\nADDRLIMHI=0x4000000\n');
  assert.is(rowcall('image', '-o', stickPath, '--config', configPath).status, 0);

  for (const boots of [1, 2]) {
    const outcome = await withGuest({ stickPath }, async (guest) => {
      await guest.waitForLog(
        new RegExp(`(Running test #5.*?"step\\.started".*?\n.*?){${boots}}`, 's'),
      );
      return guest.cutPower();
    });
    const { verdict, interruption } = verifiedRun(outcome);
    assert.equal([verdict, interruption.test], ['INCOMPLETE PASS', 5]);
    const story = rowcall('replay', outcome.logPath).stdout;
    assert.match(story, new RegExp(`Run ${boots} of ${boots}: INCOMPLETE.*Test 5 \\[Moving`, 's'));
  }
});

for (const [kind, stick] of [
  ['read-only', { isStickReadOnly: true }],
  ['full', { freeBytes: 0 }],
]) {
  test(`a ${kind} stick gives a warning, and the test goes on to its verdict`, async () => {
    const config = { ...UNATTENDED, ...limitedTo(SMALL_RANGE), TSTLIST: [2, 3] };
    await withGuest({ ...stick, config, limitSeconds: 120 }, async (guest) => {
      await guest.waitForSerial(LOG_WARNING);
      await guest.waitForSerial(enUS.verdicts.PASS);
      // The screen is all that is left of the result, so the machine must stay on.
      await guest.waitForSerial(enUS.summary.leave);
      const { ending, log } = await guest.cutPower();
      assert.equal({ ending, log }, { ending: 'powerCut', log: '' });
    });
  });
}

test.run();
