import { castDraft } from 'immer';
import { addCosts } from '../schedule/cost.ts';
import { widthOf } from '../schedule/shares.ts';
import { addSample } from '../schedule/speed.ts';
import { planNextStep } from '../schedule/test-plan.ts';
import { command, decide, foldRun, payloadOf, runOf, type Situation } from './define.ts';

export const stepActions = {
  chooseStep: decide((context) => ({ type: 'step.started', ...planNextStep(runOf(context)) })),
  beginStep: foldRun<'step.started'>((run, event) => {
    run.step = castDraft({ ...payloadOf(event), startedAtMs: event.at });
  }),
  runStep: command((context) => ({ type: 'step.run', run: runOf(context) })),
  abortStep: command(() => ({ type: 'step.abort' })),
  finishStep: foldRun<'step.finished'>((run, { reached, at }, { test, step, speeds }) => {
    if (!reached || !run.test || !test) return;
    run.test.cursor = reached;
    if (step) {
      run.test.done = addCosts(test.done, step);
      run.speeds = addSample(speeds, widthOf(test), step, at - step.startedAtMs);
    }
    delete run.step;
  }),

  noteSleep: foldRun((run, { at }) => {
    if (run.test) run.test.sleepingSinceMs = at;
  }),
  sleep: command((context) => ({
    type: 'timer.start',
    timer: 'bitFade',
    durationMs: runOf(context).settings.BITFADESECS * 1000,
  })),
  cancelSleep: command(() => ({ type: 'timer.cancel', timer: 'bitFade' })),
  noteWaking: foldRun(({ test }, { at }) => {
    if (!test) return;
    test.done.waitMs += at - (test.sleepingSinceMs ?? at);
    delete test.sleepingSinceMs;
  }),

  chooseVendorRate: decide(() => ({ type: 'hammer.slowed' })),
  slowHammer: foldRun(({ test }) => {
    if (!test) return;
    test.slowed = true;
    test.cursor = { sweep: 0, offsetBytes: 0 };
  }),
};

const reachedBy = ({ event }: Situation) =>
  event.type === 'step.finished' ? event.reached : undefined;

export const stepGuards = {
  stepRuns: ({ context }: Situation) => runOf(context).step !== undefined,
  sweepUnfinished: (situation: Situation) => (reachedBy(situation)?.offsetBytes ?? 0) > 0,
  sweepsRemain: (situation: Situation) =>
    (reachedBy(situation)?.sweep ?? 0) < (runOf(situation.context).test?.sweepCount ?? 0),
  bitsFlipped: ({ context }: Situation) => (runOf(context).test?.held.count ?? 0) > 0,
};
