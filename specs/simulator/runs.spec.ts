import { Subject } from 'rxjs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ErrorCollector } from '../../effects/loop/error-collector.ts';
import type { View } from '../../effects/loop/view.ts';
import { GIB, KIB } from '../../machines/memory/address.ts';
import type { Mismatch } from '../../machines/results/mismatch.ts';
import { wrongWord } from '../hostile/planted-errors.ts';
import { STUCK } from '../rig/logs.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';

const onePass = (tests: string, scenario: Scenario = {}, more = '') =>
  simulate({ config: `AUTOMODE=1\nNUMPASS=1\nTSTLIST=${tests}\n${more}`, ...scenario });

test('healthy memory passes every test, on an odd map and three CPUs', async () => {
  const { verdict, run, platform } = await onePass('0-13,20-22', {
    cpus: 3,
    regions: [
      [0, 20 * KIB, 'free'],
      [20 * KIB, 64 * KIB, 'firmware'],
      [4 * GIB - 8 * KIB, 4 * GIB + 300 * KIB, 'free'],
      [2 ** 44, 2 ** 44 + 4 * KIB, 'free'],
    ],
  });
  assert.equal([verdict, run.cpus, platform.exits], ['PASS', [0, 1, 2], ['reboot']]);
  assert.ok(platform.clock.nowMs() > 600_000, 'bit fade has slept');
});

test('a stuck bit is reported at its address, in the log and in a report', async () => {
  const { verdict, run, log, files } = await onePass('3', { faults: [STUCK] });
  const [{ address, expected, actual, reread }] = run.results.errors.listed;
  assert.equal([verdict, address], ['FAIL', 0x100040]);
  assert.equal([expected, actual, reread], ['00000000', '00000008', '00000008']);
  assert.match(log, /\[MEM ERROR - Data\].*100040/);
  assert.ok(files.names().some((name) => name.endsWith('.html')));
});

test('a seed gives the same log again, and another seed does not', async () => {
  const logOf = async (seed: number) => (await onePass('5', { seed, faults: ['lane'] })).log;
  assert.is(await logOf(7), await logOf(7));
  assert.is.not(await logOf(7), await logOf(8));
});

test('without the flush, a fault in memory that fits the cache is missed', async () => {
  // Fills stream past the cache, so the fault must need a write of the inverting sweeps.
  const scenario = { sizeBytes: 16 * KIB, faults: ['stuck:address=0x100040,bit=3,value=0'] };
  assert.is((await onePass('2', scenario)).verdict, 'FAIL');
  assert.is((await onePass('2', { ...scenario, flushes: false })).verdict, 'PASS');
});

test('CPUs interleave, so coupling across shares reaches a victim that is already swept', async () => {
  // Test 2 turns the aggressor's bit 40 on in its second sweep, early in the second share.
  const faults = ['inversion:address=0x170000,bit=0,aggressor=0x180000,aggressorBit=40,edge=rise'];
  const sweepsThatSee = async (mode: string) => {
    const { run } = await onePass('2', { faults }, `CPUSEL=${mode}`);
    return run.results.errors.listed.map(({ cpu, sweep }) => ({ cpu, sweep }));
  };
  assert.equal(await sweepsThatSee('PARALLEL'), [{ cpu: 0, sweep: 1 }]);
  assert.equal(await sweepsThatSee('SEQ'), [{ cpu: 0, sweep: 2 }]);
});

test('bit fade finds a leak only if it sleeps for long enough', async () => {
  const scenario = { faults: ['retention:seconds=100'] };
  assert.is((await onePass('10', scenario, 'BITFADESECS=99')).verdict, 'PASS');
  assert.is((await onePass('10', scenario, 'BITFADESECS=101')).verdict, 'FAIL');
});

test('an error storm is counted exactly, and listed in part', async () => {
  const { run } = await onePass(
    '2',
    { faults: ['address-bit:bit=19'] },
    'CPUSEL=SINGLE\nMAXERRCOUNT=1000000',
  );
  const { count, listed } = run.results.errors;
  // All words are wrong in the inverting sweep, and the upper half in the check.
  assert.is(count + run.results.repeatCount, (1024 + 512) * (KIB / 8));
  assert.ok(listed.length < count / 10);
});

test('each mismatch is told once: listed, counted for later, or as a repeat of the same bits', () => {
  const collector = new ErrorCollector({ pass: 1, test: 3 }, 0);
  const word = (address: number) => wrongWord(0, address, 4, 0);
  const toldOf = (mismatches: Mismatch[], stepIsOver = false) => {
    const event = collector.collect({ listed: mismatches }, 0, stepIsOver);
    return event && [event.listed.length, event.unlisted?.count, event.repeats];
  };
  const otherBit = { ...word(0), actual: '00000001' };
  assert.equal(toldOf([word(0), word(0), otherBit]), [2, undefined, 1]);
  const storm = Array.from({ length: 500 }, (_, index) => word(4 + 4 * index));
  assert.equal(toldOf(storm), [498, 2, undefined]);
  assert.is(toldOf([word(0), word(8000)]), undefined);
  assert.equal(toldOf([], true), [0, 1, 1]);
});

test('the error that reaches MAXERRCOUNT ends the run with a plain FAIL', async () => {
  const scenario = { sizeBytes: 16 * KIB, faults: [STUCK] };
  const { verdict, run } = await onePass('2,3', scenario, 'MAXERRCOUNT=1');
  assert.equal([verdict, run.ending, run.results.errors.count], ['FAIL', 'errorLimit', 1]);
});

for (const [outcome, threshold, expected] of [
  ['clean, where no rate is enough', 2_000_000, ['PASS', false, false]],
  ['a warning, where a cell needs just over 200,000 in 64 ms', 202_000, ['PASS', true, false]],
  ['an error, where a cell needs just under 200,000 in 64 ms', 198_000, ['FAIL', false, true]],
] as const) {
  test(`the hammer's outcome is ${outcome}`, async () => {
    const faults = [`hammer:threshold=${threshold},density=2048`];
    const { verdict, run } = await onePass('13', { faults, sizeBytes: 384 * KIB });
    const { warnings, errors } = run.results;
    assert.equal([verdict, warnings.count > 0, errors.count > 0], expected);
  });
}

test('a dead CPU is left out, and one that hangs ends the run', async () => {
  const { run } = await onePass('3', { cpus: 3, deadCpus: [1], stallsAtMs: { 2: 0 } });
  assert.equal([run.cpus, run.ending], [[0, 2], 'stalled']);
});

test('a scripted key arrives on time, and a wait for another ends the simulation', async () => {
  const { run, waiting } = await simulate({
    config: 'NUMPASS=1\nTSTLIST=3',
    keys: [[520, 'Enter']],
  });
  assert.equal([run.startedAtMs, run.ending, waiting], [520, 'complete', true]);
});

test('a slowed run can be stopped in the middle of a step', async () => {
  const stop$ = new Subject<void>();
  const onView = ({ live }: View) => live.stepFraction > 0 && stop$.next();
  const { run } = await onePass('3', { slowdown: 10_000, stop$, onView });
  assert.equal([run.ending, run.test?.cursor.sweep], ['stopped', 0]);
});

test.run();
