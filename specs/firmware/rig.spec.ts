// The rig is checked against OVMF's own shell, so that a fault in it is not blamed on Rowcall.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GIB, hexDigits, MIB } from '../../machines/memory/address.ts';
import { withGuest } from '../rig/boot.ts';
import { scratchFolder } from '../rig/scratch.ts';

const LOG = String.raw`fs0:\EFI\BOOT\MemTest86.log`;

async function inShell(options, scenario) {
  return withGuest({ programFiles: {}, limitSeconds: 90, ...options }, async (guest) => {
    await guest.waitForSerial('startup.nsh');
    await guest.press('esc');
    await guest.waitForSerial('Shell>');
    const run = async (line) => {
      const from = guest.serial.length;
      guest.machine.type(Buffer.from(`${line}\r`));
      await guest.waitForSerial(/\n.*Shell>/, from);
      return guest.serial.slice(from);
    };
    return scenario(guest, run);
  });
}

const poke = (address, word) => `mm ${hexDigits(address)} ${word} -w 4 -n`;
const peek = async (guest, address) => (await guest.monitor(`xp /1wx ${address}`)).trim().slice(-8);

test('stuck bits and aliases show at their addresses, and the log outlives a power cut', async () => {
  const [low, high] = [100 * MIB + 8, 4 * GIB + 5 * MIB];
  const alias = { first: 64 * MIB, second: 80 * MIB, sizeBytes: 8 * MIB };
  const stuckBits = [{ address: low, bit: 13, value: 1 }];
  const picture = join(scratchFolder(), 'screen.png');

  await inShell({ memoryMiB: 5120, stuckBits, alias }, async (guest, run) => {
    const release = guest.holdBit({ address: high, bit: 0, value: 0 });
    await run(poke(low, '11111111'));
    await run(poke(high, 'FFFFFFFF'));
    await run(poke(alias.first + 64, '12345678'));
    assert.is(await peek(guest, low), '11113111');
    assert.is(await peek(guest, high), 'fffffffe');
    assert.is(await peek(guest, alias.second + 64), '12345678');

    await release();
    await run(poke(high, 'FFFFFFFF'));
    await sleep(20);
    assert.is(await peek(guest, high), 'ffffffff');

    await run(`echo written >a ${LOG}`);
    await guest.waitForLog('written');
    await guest.screenshot(picture);
    const { ending, logPath } = await guest.cutPower();
    assert.is(ending, 'powerCut');
    assert.is(readFileSync(logPath, 'latin1'), 'written\r\n');
  });
  assert.is(readFileSync(picture).toString('latin1', 1, 4), 'PNG');
});

for (const [kind, options, command, expectedEnding] of [
  ['read-only', { isStickReadOnly: true }, 'reset', 'rebooted'],
  ['full', { freeBytes: 0, stuckBits: [] }, 'reset -s', 'poweredOff'],
]) {
  test(`a ${kind} stick takes no log, and '${command}' ends as ${expectedEnding}`, async () => {
    const stickPath = await inShell(options, async (guest, run) => {
      await run(`echo written >a ${LOG}`);
      guest.machine.type(Buffer.from(`${command}\r`));
      const { ending, log } = await guest.finish();
      assert.equal({ ending, log }, { ending: expectedEnding, log: '' });
      return guest.stickPath;
    });
    assert.not(existsSync(stickPath));
  });
}

test('a scenario that overruns fails, and its guest is stopped', async () => {
  let ended = Promise.resolve('never started');
  const failure = await withGuest({ programFiles: {}, limitSeconds: 0.2 }, (guest) => {
    ended = guest.machine.ended;
    return guest.waitForLog('never');
  }).catch((error) => error);
  assert.match(failure.message, 'No end after 0.2 s');
  assert.is(await ended, 'powerCut');
});

test.run();
