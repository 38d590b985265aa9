import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { hexAddress } from '../../machines/memory/address.ts';
import { enUS } from '../../ui/locales/en-US.ts';
import { withGuest } from '../rig/boot.ts';
import { limitedTo, SMALL_RANGE, UNATTENDED } from '../rig/configs.ts';
import { eventsOf, verifiedRun } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { makeStick } from '../rig/stick.ts';

const { help, labels, regions, replies } = enUS.menu;
const { ADDRLIMLO, ADDRLIMHI } = limitedTo(SMALL_RANGE);
const CONFIG = `# rack 7\r\nFUTURE=1\r\nTSTLIST=2\r\nEXITMODE=1\r\nADDRLIMLO=${ADDRLIMLO}\r\nADDRLIMHI=${ADDRLIMHI}\r\n`;
const SERIAL_KEYS = { ret: '\r', esc: '\x1b', down: '\x1b[B' };

const stickPath = join(scratchFolder(), 'stick.img');
makeStick(stickPath, { config: CONFIG });

/** Returns a function that gives keys in turn, and then waits for the screen's answer. */
function operator(guest, give) {
  return async (keys: string, answer?: string) => {
    const from = guest.serial.length;
    for (const key of keys.split(' ')) {
      const count = eventsOf(guest.log, 'key.pressed').length + 1;
      await give(key);
      for (let polls = 0; eventsOf(guest.log, 'key.pressed').length < count; polls++) {
        assert.ok(polls < 600, `The key ${key} never arrived\n${guest.describe()}`);
        await sleep(50);
      }
    }
    if (answer) await guest.waitForSerial(answer.slice(0, 20), from);
  };
}

test('the keyboard reaches every page, and what is changed there is run and saved', async () => {
  const outcome = await withGuest({ stickPath, limitSeconds: 80 }, async (guest) => {
    const use = operator(guest, (key) => guest.press(key));
    await guest.waitForSerial('The test starts in');
    await use('c', labels.main);
    await use('i', enUS.system.cpu);
    await use('ret', 'Rowcall-System-');
    await use('esc m', regions.firmware);
    await use('esc a ret z ret', replies.badValue);
    await use('esc esc c down', help['CPUSEL=RROBIN']);
    await use('ret esc t ret 2 ret esc g ret', 'Deutsch');
    await use('esc end ret', 'Saved as');
    await use('esc s', enUS.summary.offer);
    await use('y ret x');
    return guest.finish();
  });
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, run.passesCompleted], ['PASS', 2]);
  assert.is(eventsOf(outcome.log, 'run.planned')[0].mode, 'RROBIN');
  assert.is(
    readFileSync(outcome.files['mt86.cfg'], 'utf8'),
    `${CONFIG}NUMPASS=2\r\nCPUSEL=RROBIN\r\n`,
  );
  assert.is(readFileSync(outcome.files['mt86.cfg.bak'], 'utf8'), CONFIG);
});

test('after a reboot the settings are back, and a serial line alone runs the machine', async () => {
  const outcome = await withGuest({ stickPath, limitSeconds: 80 }, async (guest) => {
    const use = operator(guest, (key) => guest.machine.type(Buffer.from(SERIAL_KEYS[key] ?? key)));
    await guest.waitForSerial('The test starts in');
    await use('c t ret 9 9 9 ret esc s', 'Time: ');
    await use('esc', labels.runDialog);
    await use('down down ret', enUS.summary.offer);
    await use('n ret x');
    return guest.finish();
  });
  const { settings } = eventsOf(outcome.log, 'config.loaded')[1];
  assert.equal([settings.NUMPASS, settings.CPUSEL], [2, 'RROBIN']);
  const { ending, verdict } = eventsOf(outcome.log, 'run.finished')[1];
  assert.equal([ending, verdict], ['stopped', 'INCOMPLETE PASS']);
});

test('after a failed run, E opens the list of errors and Esc closes it', async () => {
  const address = SMALL_RANGE[0] + 0x5008;
  const config = { ...UNATTENDED, ADDRLIMLO, ADDRLIMHI, AUTOMODE: 2, TSTLIST: 10 };
  const stuckBits = [{ address, bit: 3, value: 1 }];
  await withGuest({ config, stuckBits, limitSeconds: 80 }, async (guest) => {
    const use = operator(guest, (key) => guest.press(key));
    await guest.waitForSerial(enUS.menu.hints.errors);
    const from = guest.serial.length;
    await use('e', 'Listed: ');
    await use('esc', enUS.verdicts.FAIL);
    assert.match(
      guest.serial.slice(from),
      new RegExp(`${hexAddress(address)}.*00000000.*00000008`, 's'),
    );
  });
});

test.run();
