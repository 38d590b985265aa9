import { test } from 'uvu';
import * as assert from 'uvu/assert';
import type { SimulatedPlatform } from '../../effects/simulated/platform.ts';
import { NS_PER_MS } from '../../effects/simulated/timeline.ts';
import { KIB, MIB } from '../../machines/memory/address.ts';
import { simulate } from '../rig/simulate.ts';
import { HAMMER_SCALE } from './fault-classes.ts';
import { sweepsToFind } from './trial.ts';

const MANY_SIDED = 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=22';

/** On the default 16 banks of 8 KiB rows, unless `banks` says otherwise. */
function flips(number: number, threshold: number, tracker: number, xorBanks = true, banks = 16) {
  const spec = `hammer:threshold=${threshold / HAMMER_SCALE},tracker=${tracker},density=1024`;
  const geometry = { banks, xorBanks, refreshMs: 64 / HAMMER_SCALE };
  const board = { sizeBytes: 4 * MIB, geometry };
  return sweepsToFind({ name: spec, spec, board }, number, 1) !== undefined;
}

test('test 13 finds both neighbours of a row, whether or not banks are XORed', () => {
  // One neighbour alone is opened 600,000 times in a window.
  assert.ok(flips(13, 1_000_000, 0, true));
  assert.ok(flips(13, 1_000_000, 0, false));
  // Rows 1 MiB apart, which is none of the distances that it guesses.
  assert.ok(flips(13, 1_000_000, 0, false, 128));
});

test('test 22 flips bits past a tracker that stops test 13', () => {
  assert.equal([flips(13, 139_000, 4), flips(22, 139_000, 4)], [false, true]);
});

test('test 22 only warns of flips that need the full rate, and then keeps to 200,000 in 64 ms', async () => {
  const byWindow = new Map<number, number>();
  const countActivations = (platform: SimulatedPlatform) => {
    const { dram, model } = platform.board;
    const activated = (_address: number, count: number): void => {
      const window = Math.floor(model.nowNs() / NS_PER_MS / 64);
      byWindow.set(window, (byWindow.get(window) ?? 0) + count);
    };
    dram.install({ lines: [], activated });
    return platform;
  };
  const { verdict, run } = await simulate({
    config: MANY_SIDED,
    faults: ['hammer:tracker=2,density=1024'],
    sizeBytes: 4 * MIB,
    wrap: countActivations,
  });
  assert.equal([verdict, run.results.warnings.count > 0], ['PASS', true]);
  const counts = [...byWindow.values()];
  assert.ok(Math.max(...counts.slice(0, 10)) > 1_000_000);
  // The model reports activations in batches, and the last window includes the check.
  const slowed = Math.max(...counts.slice(-10));
  assert.ok(190_000 < slowed && slowed < 202_000, String(slowed));
});

test("test 22 fails memory whose bits flip at the vendors' rate too", async () => {
  const faults = ['hammer:threshold=50000,tracker=2,density=1024'];
  const geometry = { rowBytes: 4 * KIB, banks: 2 };
  const { verdict, run } = await simulate({ config: MANY_SIDED, faults, geometry });
  assert.equal([verdict, run.results.warnings.count], ['FAIL', 0]);
});

test('test 22 keeps to MANYSIDEDSECS in virtual time, and to a third in a first pass', async () => {
  for (const [settings, budgetMs] of [
    ['PASS1FULL=1\nMANYSIDEDSECS=5', 5000],
    ['MANYSIDEDSECS=5', 5000 / 3],
  ] as const) {
    const config = `${MANY_SIDED}\n${settings}`;
    const { platform } = await simulate({ config, sizeBytes: 50 * MIB });
    const share = platform.clock.nowMs() / budgetMs;
    assert.ok(0.8 < share && share < 1.05, String(share));
  }
});

test.run();
