import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GIB, MIB } from '../../machines/memory/address.ts';
import { verdictOf } from '../../machines/results/verdict.ts';
import { keysFrom } from '../rig/keys.ts';
import { eventsOf } from '../rig/replayed.ts';
import type { BootRecord } from './boot.ts';
import { breachesOf } from './invariants.ts';
import { CONVENTIONAL, type Descriptor } from './memory-map.ts';
import { trial } from './trial.ts';
import { drawWorld, type Mishaps, type World } from './world.ts';

const QUICK_SEEDS = 60;

const cpusOf = (length: number): World['cpus'] => Array.from({ length }, (_, id) => [id, 0]);

const CALM: World = {
  seed: 1,
  map: [[4 * GIB, 12 * GIB, CONVENTIONAL]],
  cpus: cpusOf(4),
  instructionSetCount: 3,
  bytesPerMs: 8 * MIB,
  year: 2026,
  screen: 'none',
  config: { AUTOMODE: 1, NUMPASS: 1, TSTLIST: '2,3' },
  boots: [{}],
};

/** The last boot of a calm world with these changes, which must break no invariant. */
async function survive(mishaps: Mishaps, changes: Partial<World> = {}) {
  const { boots, breaches } = await trial({ ...CALM, boots: [mishaps], ...changes });
  assert.equal(breaches, []);
  const boot = boots.at(-1) as BootRecord;
  const [first] = boot.finished;
  assert.ok(first, 'a run has finished');
  return { ...first, boot, verdict: verdictOf(first.run) };
}

test('no invariant breaks in the first seeds', async () => {
  const verdicts = new Set<string>();
  for (let seed = 1; seed <= QUICK_SEEDS; seed++) {
    const { boots, breaches } = await trial(drawWorld(seed));
    assert.equal(breaches, [], `npm run hostile -- --seed ${seed}`);
    for (const { run } of boots.flatMap(({ finished }) => finished)) verdicts.add(verdictOf(run));
  }
  // Most invariants speak only of runs that finish.
  assert.ok(verdicts.has('PASS') && verdicts.has('FAIL'), `the seeds gave only: ${[...verdicts]}`);
});

test('a seed gives the same log again', async () => {
  const logOf = async () => (await trial(drawWorld(7))).boots.at(-1)?.log;
  assert.match((await logOf()) ?? '', 'run.started');
  assert.is(await logOf(), await logOf());
});

test('the invariants notice a missed sweep, a lost error and a changed log', async () => {
  const { boot, ledger } = await survive({});
  ledger.laps.splice(-2, 1);
  ledger.errorCount++;
  const breaches = breachesOf([{ ...boot, log: boot.log.replace('"reached"', '"beached"') }]);
  for (const breach of ['a sweep missed', 'missing from the verdict', 'does not verify']) {
    assert.match(breaches.join(), breach);
  }
});

for (const [job, where] of ['the CPU check', 'the timing of variants'].entries()) {
  test(`keys are answered while a CPU hangs in ${where}`, async () => {
    const pause = { cpu: 2, job, lengthMs: Infinity };
    const { run, boot } = await survive({ pause, keys: [[2000, 'Escape']] }, { screen: 'text' });
    assert.is(run.ending, 'stalled');
    assert.match(boot.log, /"key.pressed","key":"Escape","at":2\d\d\d\}/);
  });
}

test('a stop that is asked for while a CPU is late ends the run before its first pass', async () => {
  const pause = { cpu: 2, job: 1, lengthMs: 20_000 };
  const keys = keysFrom(2000, 'Escape 2', 0);
  const { run } = await survive({ pause, keys });
  assert.equal([run.ending, run.pass], ['stopped', 0]);
});

test('a jump of the clock in the CPU check blames no CPU', async () => {
  const pause = { cpu: 2, job: 0, lengthMs: 40 };
  assert.is((await survive({ pause, jumps: [[0, 40_000]] })).run.cpus.length, 4);
});

test('steps grow again after the clock has jumped ahead in one', async () => {
  const { verdict } = await survive({ jumps: [[1, 1e10]] }, { instructionSetCount: 1 });
  assert.is(verdict, 'PASS');
});

test('a clock that steps back does not take the log with it', async () => {
  const { verdict } = await survive({ jumps: [[8, -3000]] }, { instructionSetCount: 1 });
  assert.is(verdict, 'PASS');
});

test('a date in the year 9999 counts as no clock, and the log still replays', async () => {
  assert.equal((await survive({}, { year: 9999 })).run.notices, [{ kind: 'noClock' }]);
});

test('the log is whole after the stick has failed or vanished and come back', async () => {
  for (const kind of ['vanishes', 'fails'] as const) {
    const { boot } = await survive({ outage: { kind, from: 5, to: 7 } });
    assert.ok(boot.stick.faltered, kind);
    assert.match(boot.log, '"exit.requested"');
    const numbers = [...boot.log.matchAll(/\[EVENT\] (\d+) /g)].map(([, number]) => Number(number));
    assert.equal(
      numbers,
      numbers.map((_, index) => index + 1),
    );
  }
});

test("the hammer's second round is run to its end, and a stop within it keeps the flips", async () => {
  const errors = { from: 0, to: Infinity, words: 1 };
  const world = { config: { ...CALM.config, TSTLIST: 13, HAMMERSTEP: 4 * GIB }, bytesPerMs: MIB };
  const { boot, verdict } = await survive({ errors }, world);
  const slowSteps = eventsOf(boot.log.slice(boot.log.indexOf('hammer.slowed')), 'step.started');
  assert.equal([verdict, slowSteps.length > 1], ['FAIL', true]);
  const keys = keysFrom(slowSteps[0].at + 1, 'Escape 2');
  const { ending, results } = (await survive({ errors, keys }, world)).run;
  assert.equal([ending, results.errors.count, results.warnings.count], ['stopped', 0, 1]);
});

test('of 30,000 fragments the largest are tested, and the rest is told', async () => {
  const map = Array.from({ length: 30_000 }, (_, index): Descriptor => {
    const start = 4 * GIB + index * 4 * MIB;
    return [start, start + (index % 20 ? 1 : 2) * MIB, CONVENTIONAL];
  });
  const { run, ledger, verdict } = await survive({}, { map, bytesPerMs: GIB });
  assert.equal([verdict, ledger.claimedBytes], ['PASS', 3000 * MIB]);
  assert.equal(run.memory.gaps, { fragmented: 28_500 * MIB });
});

test('one CPU is not expected to be as fast as 1,024 in its first step on 16 TiB', async () => {
  const { verdict } = await survive(
    {},
    {
      map: [[4 * GIB, 16_388 * GIB, CONVENTIONAL]],
      cpus: cpusOf(1024),
      bytesPerMs: 2 * GIB,
      config: { ...CALM.config, TSTLIST: '2,1' },
    },
  );
  assert.is(verdict, 'PASS');
});

test.run();
