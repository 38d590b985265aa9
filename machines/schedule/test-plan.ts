import type { Step, TestStart } from '../events.ts';
import { totalBytes } from '../memory/ranges.ts';
import { testDefinition } from '../plans/catalogue.ts';
import { randomWord } from '../plans/patterns.ts';
import type { Sweep } from '../plans/sweep.ts';
import type { Run, TestInProgress } from '../run.ts';
import { restricts } from '../settings/restrictions.ts';
import { nextStep } from './next-step.ts';
import { type Assignment, spanOf } from './segments.ts';
import { assign, widthOf } from './shares.ts';
import { cautiousBytesPerMs } from './speed.ts';

export function sweepsOf(
  { settings, memory, config }: Run,
  { test, pass, seed, slowed }: Pick<TestInProgress, 'test' | 'pass' | 'seed' | 'slowed'>,
): Sweep[] {
  const full = pass > 1 || settings.PASS1FULL === 1;
  return testDefinition(test, config.customTests).sweeps({
    seed,
    full,
    slowed,
    claimed: memory.claimed,
    settings,
  });
}

/** Test 12, and the custom tests made from it, are the only ones with words of 128 bits. */
function needsOneCpu({ config }: Run, test: number): boolean {
  const { oneCpu = false, wordBytes } = testDefinition(test, config.customTests);
  return oneCpu || (wordBytes === 16 && restricts(config, 'TEST12_SINGLECPU'));
}

export const assignmentOf = (run: Run, test: number, testsBefore: number): Assignment =>
  assign(run.memory.claimed, {
    mode: run.settings.CPUSEL,
    cpus: run.cpus,
    nodes: run.system.nodes,
    oneCpu: needsOneCpu(run, test),
    testsBefore,
  });

export function planNextTest(run: Run): TestStart {
  const { pass, testsDone: index, settings } = run;
  const test = settings.TSTLIST[index];
  if (test === undefined) throw new RangeError(`The pass has no test at place ${index}`);
  const { procedure, wordBytes, cached } = testDefinition(test, run.config.customTests);
  const seed = randomWord(run.passSeed, test);
  const sweepCount = sweepsOf(run, { test, pass, seed, slowed: false }).length;
  const assignment = assignmentOf(run, test, (pass - 1) * settings.TSTLIST.length + index);
  return {
    pass,
    index,
    test,
    procedure,
    wordBytes,
    seed,
    sweepCount,
    ...assignment,
    ...(cached !== undefined && { cached }),
  };
}

export function planNextStep(run: Run): Step {
  const { test } = run;
  if (!test) throw new Error('No test has started');
  const sweeps = sweepsOf(run, test);
  const width = widthOf(test);
  return nextStep({
    // A bit fade test sleeps between its sweeps, so a step never holds two.
    sweeps: test.procedure === 'bitFade' ? sweeps.slice(0, test.cursor.sweep + 1) : sweeps,
    cursor: test.cursor,
    memoryBytes: totalBytes(run.memory.claimed),
    spanBytes: spanOf(run.memory.claimed, test),
    width,
    bytesPerMs: cautiousBytesPerMs(run, width),
  });
}
