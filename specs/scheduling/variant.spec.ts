import { test } from 'uvu';
import * as assert from 'uvu/assert';
import type { Job } from '../../effects/engine/engine.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { eventsOf } from '../rig/replayed.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';

const config = 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=2';
const THREE_SETS: Scenario = { config, system: { instructionSets: ['sse2', 'avx2', 'avx512'] } };

test('the fastest variant is chosen, logged and used, though it is not the widest', async () => {
  const fastest = { instructionSet: 'avx2', streamingFill: false };
  const jobs: Job[] = [];
  const simulation = await simulate({
    ...THREE_SETS,
    wrap: (platform) => {
      const { engine, clock } = platform;
      const start = engine.start.bind(engine);
      engine.start = (job) => {
        jobs.push(job);
        if (job.variant.instructionSet !== 'avx2' || job.variant.streamingFill) clock.idle(5);
        start(job);
      };
      return platform;
    },
  });
  assert.is(eventsOf(simulation.log, 'variants.timed')[0].speeds.length, 6);
  assert.equal(jobs.at(-1)?.variant, fastest);
  assert.match(simulation.log, 'Kernels chosen: avx2, cached stores');
  assert.is(simulation.verdict, 'PASS');
  assertReplays(simulation);
});

test('the measurement is short on memory that is slow and uncached', async () => {
  const { log } = await simulate({ ...THREE_SETS, config: `${config}\nMEMCACHE=0`, slowdown: 500 });
  const tookMs = eventsOf(log, 'variants.timed')[0].at - eventsOf(log, 'cpus.started')[0].at;
  assert.ok(tookMs > 0 && tookMs < 500, `${tookMs} simulated ms`);
});

test('with one instruction set nothing is measured', async () => {
  assert.equal(eventsOf((await simulate({ config })).log, 'variants.timed'), []);
});

test('a CPU that hangs in the measurement ends the run, and is named', async () => {
  const simulation = await simulate({ ...THREE_SETS, stallsAtMs: { 1: 0 } });
  assert.equal(eventsOf(simulation.log, 'step.stalled')[0].cpus, [1]);
  assert.equal([simulation.run.ending, simulation.verdict], ['stalled', 'N/A']);
  assertReplays(simulation);
});

test.run();
