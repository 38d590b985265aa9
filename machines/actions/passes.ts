import { castDraft } from 'immer';
import type { Procedure } from '../plans/test-definition.ts';
import { NO_TEST_RESULT } from '../results/results.ts';
import { newTest } from '../run.ts';
import { planNextTest } from '../schedule/test-plan.ts';
import { command, decide, foldRun, payloadOf, runOf, type Situation } from './define.ts';
import { catchUpErrors, releaseHeldErrors } from './errors.ts';
import { menuGuards } from './menu.ts';

const concludeTest = (skipped: boolean) =>
  decide((context) => {
    const { test } = runOf(context);
    if (!test) throw new Error('No test has started');
    return {
      type: 'test.finished',
      test: test.test,
      index: test.index,
      errorCount: test.errorCount,
      ...(skipped && { skipped }),
    };
  });

export const passActions = {
  chooseFirstPass: decide((context) => ({
    type: 'pass.started',
    pass: 1,
    seed: runOf(context).settings.SEED,
  })),
  drawSeed: command(() => ({ type: 'seed.draw' })),
  chooseNextPass: decide<'seed.drawn'>((context, { seed }) => ({
    type: 'pass.started',
    pass: runOf(context).pass + 1,
    seed,
  })),
  beginPass: foldRun<'pass.started'>((run, { pass, seed }) => {
    run.pass = pass;
    run.passSeed = seed;
    run.testsDone = 0;
  }),
  concludePass: decide((context) => ({ type: 'pass.finished', pass: runOf(context).pass })),
  finishPass: foldRun<'pass.finished'>((run, { pass }) => {
    run.passesCompleted = pass;
  }),

  chooseTest: decide((context) => ({ type: 'test.started', ...planNextTest(runOf(context)) })),
  beginTest: foldRun<'test.started'>((run, event) => {
    run.test = castDraft(newTest(payloadOf(event), event.at));
    run.pass = event.pass;
    run.testsDone = event.index;
  }),
  concludeTest: concludeTest(false),
  concludeSkippedTest: concludeTest(true),
  finishTest: foldRun<'test.finished'>((run, { test, index, errorCount, skipped }, before) => {
    const result = run.results.tests[test] ?? { ...NO_TEST_RESULT };
    if (before.test?.test === test) {
      const lostCount = Math.max(0, errorCount - before.test.errorCount);
      catchUpErrors(run, before.results.errors.count + lostCount);
      result.errorCount += lostCount;
      releaseHeldErrors(run, before);
    }
    if (skipped) {
      run.results.skippedCount++;
    } else {
      result.finished++;
      if (errorCount === 0) result.passed++;
      run.results.tests[test] = result;
    }
    run.testsDone = index + 1;
    delete run.test;
    delete run.step;
  }),
};

export const passGuards = {
  noPassYet: ({ context }: Situation) => runOf(context).pass === 0,
  passesRemain: ({ context }: Situation) => runOf(context).pass < runOf(context).settings.NUMPASS,
  testsRemain: ({ context }: Situation) =>
    runOf(context).testsDone < runOf(context).settings.TSTLIST.length,
  skipsTest: (situation: Situation) =>
    runOf(situation.context).test !== undefined && menuGuards.chooses(situation, 'skipTest'),
  follows: ({ event }: Situation, procedure: Procedure) =>
    event.type === 'test.started' && event.procedure === procedure,
};
