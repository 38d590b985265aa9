import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { INITIAL_CONTEXT } from '../../machines/context.ts';
import { alignUp, GIB, PAGE_BYTES } from '../../machines/memory/address.ts';
import { planClaim, ramBytes } from '../../machines/memory/claim.ts';
import { clip, totalBytes } from '../../machines/memory/ranges.ts';
import { TEST_NUMBERS, testDefinition } from '../../machines/plans/catalogue.ts';
import { newRun, newTest } from '../../machines/run.ts';
import { selectCpus } from '../../machines/schedule/cpu-selection.ts';
import { segmentsOf } from '../../machines/schedule/segments.ts';
import { widthOf } from '../../machines/schedule/shares.ts';
import { planNextStep, planNextTest, sweepsOf } from '../../machines/schedule/test-plan.ts';
import { DEFAULT_SETTINGS } from '../../machines/settings/settings.ts';
import { anyCpuSettings, anyMemory, anySystem, nodesAround } from './arbitraries.ts';

/** For a longer hunt: `SEED=7 RUNS=20000 node --import tsx specs/scheduling/coverage.spec.ts`. */
const PARAMETERS = {
  seed: Number(process.env.SEED ?? 86),
  numRuns: Number(process.env.RUNS ?? 400),
};

/** The long tests only repeat themselves, so each is followed from this near its end. */
const MOST_SWEEPS = 8;

const holds = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), PARAMETERS);

const claimOf = ({ regions, reserveBytes, limits }) => planClaim(regions, reserveBytes, limits);

/** Joins only what touches exactly. An overlap is left in, for a comparison to find. */
function joined(ranges) {
  const result = [];
  for (const [start, end] of ranges.toSorted((a, b) => a[0] - b[0])) {
    if (result.at(-1)?.[1] === start) result.at(-1)[1] = end;
    else result.push([start, end]);
  }
  return result;
}

const anyRun = fc
  .record({
    memory: anyMemory.filter((memory) => claimOf(memory).ranges.length > 0),
    system: anySystem,
    cpuSettings: anyCpuSettings,
    test: fc.constantFrom(...TEST_NUMBERS),
    pass: fc.integer({ min: 1, max: 2000 }),
    // How long one trip over the memory takes, step by step: the measured speed keeps changing.
    tripsMs: fc.array(fc.constantFrom(1, 200, 1400, 3500, 9000), { minLength: 1, maxLength: 4 }),
  })
  .map(({ memory, system, cpuSettings, test, pass, tripsMs }) => {
    const claimed = claimOf(memory).ranges;
    const HAMMERSTEP = alignUp(Math.ceil(totalBytes(claimed) / 50), PAGE_BYTES);
    const settings = { ...DEFAULT_SETTINGS, ...cpuSettings, HAMMERSTEP, TSTLIST: [test] };
    const { cpus } = selectCpus(system, settings);
    const run = {
      ...newRun({ ...INITIAL_CONTEXT, system, settings }, 0),
      memory: { claimed },
      cpus,
      pass,
    };
    return { run: { ...run, test: newTest(planNextTest(run), 0) }, tripsMs };
  });

const anyNumaRun = anyRun.chain(({ run, tripsMs }) =>
  nodesAround(run.memory.claimed).map((nodes) => {
    const numa = { ...run, system: { ...run.system, nodes } };
    return { run: { ...numa, test: newTest(planNextTest(numa), 0) }, tripsMs };
  }),
);

/** With or without nodes. */
const anyRunAtAll = fc.oneof(anyRun, anyNumaRun);

/** The last sweeps of the run's test, each with the segments of every step that holds it. */
function follow({ run, tripsMs }) {
  const planned = sweepsOf(run, run.test).map((sweep) => ({ sweep, steps: [] }));
  const first = Math.max(0, planned.length - MOST_SWEEPS);
  let cursor = { sweep: first, offsetBytes: 0 };
  for (let count = 0; cursor.sweep < planned.length; count++) {
    assert.ok(count < 1000, 'the steps make headway');
    const speed = { bytes: totalBytes(run.memory.claimed), ms: tripsMs[count % tripsMs.length] };
    const step = planNextStep({ ...run, speeds: { 1: speed }, test: { ...run.test, cursor } });
    const segments = segmentsOf(run.memory.claimed, run.test, step.window);
    step.sweeps.forEach((sweep, index) => {
      deepStrictEqual(sweep, planned[step.firstSweep + index].sweep);
      planned[step.firstSweep + index].steps.push(segments);
    });
    cursor = step.reaches;
  }
  return planned.slice(first);
}

test('the claim is whole free pages within the limits, and every other byte has a reason', () => {
  holds(anyMemory, (memory) => {
    const { regions, limits, reserveBytes } = memory;
    const { ranges, gaps } = claimOf(memory);
    const free = joined(regions.filter(([start, end, kind]) => kind === 'free' && start < end));
    deepStrictEqual(ranges, joined(ranges));
    ranges.forEach(([start, end], index) => {
      assert.ok(start % PAGE_BYTES === 0 && end % PAGE_BYTES === 0 && start < end);
      assert.ok(start > (ranges[index - 1]?.[1] ?? 0), 'ascending, and never page 0');
      assert.ok(start >= limits[0] && end <= limits[1]);
      assert.ok(free.some(([low, high]) => low <= start && end <= high));
    });

    const lowBytes = (some) => totalBytes(clip(some, [0, 4 * GIB]));
    assert.ok(lowBytes(ranges) === 0 || lowBytes(free) - lowBytes(ranges) >= reserveBytes);
    assert.ok((gaps.reserve ?? 0) <= reserveBytes);

    const partPageBytes = (ragged) => (ragged % PAGE_BYTES === 0 ? 0 : PAGE_BYTES);
    const slackBytes = regions.reduce(
      (sum, [a, b]) => sum + partPageBytes(a) + partPageBytes(b),
      0,
    );
    const gapBytes = Object.values(gaps).reduce((sum, bytes) => sum + bytes, 0);
    const unexplainedBytes = ramBytes(regions) - totalBytes(ranges) - gapBytes;
    assert.ok(unexplainedBytes >= 0 && unexplainedBytes <= slackBytes);
    const wantedBytes = totalBytes(clip(free, limits));
    assert.ok(totalBytes(ranges) >= wantedBytes - reserveBytes - slackBytes - 3 * PAGE_BYTES);
  });
});

test('the chosen CPUs exist, and are those that the settings allow', () => {
  holds(fc.tuple(anySystem, anyCpuSettings), ([system, settings]) => {
    const { CPUSEL, CPUNUM, CPULIST, DISABLEMP, ENABLEHT } = settings;
    const { cpus, notices } = selectCpus(system, settings);
    const threads = new Map(system.cpus);
    assert.ok(cpus.length > 0 && new Set(cpus).size === cpus.length);
    assert.ok(cpus.every((cpu) => threads.has(cpu)));
    if (DISABLEMP) return deepStrictEqual(cpus, [system.bootCpu]);
    if (CPUSEL === 'SINGLE') {
      assert.is(cpus.length, 1);
      if (CPUNUM !== null) assert.ok(threads.has(CPUNUM) ? cpus[0] === CPUNUM : notices.length > 0);
      return;
    }
    const allowed = [...threads.keys()].filter(
      (cpu) => (ENABLEHT || threads.get(cpu) === 0) && (CPULIST?.includes(cpu) ?? true),
    );
    if (allowed.length > 0) deepStrictEqual(cpus, allowed);
    if (CPULIST?.some((cpu) => !cpus.includes(cpu))) assert.is(notices[0].setting, 'CPULIST');
  });
});

test('each sweep covers each line exactly once, and in its own direction', () => {
  const seen = new Set();
  holds(anyRunAtAll, (scenario) => {
    const { memory, test, cpus } = scenario.run;
    const sweeps = follow(scenario);
    for (const { sweep, steps } of sweeps) {
      deepStrictEqual(joined(steps.flat().map(({ start, end }) => [start, end])), memory.claimed);
      // The engine goes through a step's segments backwards in a downward sweep.
      const ascending = sweep.direction === 'down' ? steps.toReversed() : steps;
      const reached = new Map();
      for (const { start, end } of ascending.flat()) {
        const lane = test.serial ? 'in turn' : test.shares.findIndex((share) => start < share[2]);
        assert.ok(start >= (reached.get(lane) ?? 0));
        reached.set(lane, end);
      }
      if (steps.length > 1 && sweep.direction === 'down') seen.add(`down, serial ${test.serial}`);
      if (steps.length > 1 && widthOf(test) < test.shares.length && !test.serial) {
        seen.add('windows on several shares of one CPU');
      }
      if (steps.length > 1 && cpus.length > 1000) seen.add('windows on many CPUs');
    }
    if (sweeps.length > 1 && sweeps[0].steps[0] === sweeps[1].steps[0]) seen.add('batch');
  });
  assert.is(seen.size, 5, `the cases reached only: ${[...seen]}`);
});

test('every piece is whole pages, as each kernel needs, and a hammer stays in claimed memory', () => {
  holds(anyRunAtAll, (scenario) => {
    const { memory, cpus } = scenario.run;
    const chosen = new Set(cpus);
    for (const segments of new Set(follow(scenario).flatMap(({ steps }) => steps))) {
      assert.ok(segments.length > 0, 'no step is empty');
      for (const { cpu, start, end, limit } of segments) {
        assert.ok(chosen.has(cpu));
        assert.ok(start % PAGE_BYTES === 0 && end % PAGE_BYTES === 0 && start < end);
        assert.is(limit, memory.claimed.find(([low, high]) => low <= start && end <= high)[1]);
      }
    }
  });
});

test('each mode gives its CPUs even shares', () => {
  holds(anyRun, ({ run: { memory, settings, cpus, pass, test } }) => {
    const { shares, serial } = test;
    const workers = shares.map(([cpu]) => cpu);
    const sizes = shares.map(([, start, end]) => totalBytes(clip(memory.claimed, [start, end])));
    assert.ok(Math.min(...sizes) >= PAGE_BYTES);
    assert.ok(Math.max(...sizes) - Math.min(...sizes) <= PAGE_BYTES);

    if (settings.CPUSEL === 'RROBIN') deepStrictEqual(workers, [cpus[(pass - 1) % cpus.length]]);
    else if (testDefinition(test.test).oneCpu || settings.CPUSEL === 'SINGLE') {
      deepStrictEqual(workers, [cpus[0]]);
    } else {
      assert.is(serial, settings.CPUSEL === 'SEQ');
      const pages = totalBytes(memory.claimed) / PAGE_BYTES;
      deepStrictEqual(serial ? [...new Set(workers)] : workers, cpus.slice(0, pages));
    }
  });
});

test.run();
