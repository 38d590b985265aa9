import type { TestForecast } from '../events.ts';
import type { Run } from '../run.ts';
import { addCosts, type Cost, durationMs, NO_COST, scaleCost } from './cost.ts';
import { widthOf } from './shares.ts';
import { expectedBytesPerMs, measuredBytesPerMs } from './speed.ts';

export interface Progress {
  /** From 0 to 1, by time. */
  readonly testFraction: number;
  readonly passFraction: number;
  /** Of the whole run. Both are absent until a step has been timed. */
  readonly timeLeftMs?: number;
  readonly bytesPerSecond?: number;
}

function doneInTest({ test, step }: Run, nowMs: number, stepFraction: number): Cost {
  if (!test) return NO_COST;
  const sleptMs = nowMs - (test.sleepingSinceMs ?? nowMs);
  const underWay = step ? scaleCost(step, stepFraction) : { trafficBytes: 0, waitMs: sleptMs };
  return addCosts(test.done, underWay);
}

/** `stepFraction` comes from the engine's counters, which move between events. */
export function progressOf(run: Run, nowMs: number, stepFraction: number): Progress {
  if (!run.plan) return { testFraction: 0, passFraction: 0 };
  const timeOf = (forecasts: readonly TestForecast[]): number =>
    forecasts.reduce((sum, test) => sum + durationMs(test, expectedBytesPerMs(run, test.width)), 0);

  const { firstPass, laterPasses, passCount } = run.plan;
  const pass = run.pass > 1 ? laterPasses : firstPass;
  const width = run.test ? widthOf(run.test) : run.cpus.length;
  const testMs = timeOf(pass.slice(run.testsDone, run.testsDone + 1));
  const done = doneInTest(run, nowMs, stepFraction);
  const testDoneMs = Math.min(testMs, durationMs(done, expectedBytesPerMs(run, width)));
  const passMs = timeOf(pass);
  const passDoneMs = timeOf(pass.slice(0, run.testsDone)) + testDoneMs;
  const bytesPerMs = measuredBytesPerMs(run, width);
  return {
    testFraction: testMs > 0 ? testDoneMs / testMs : 0,
    passFraction: passMs > 0 ? passDoneMs / passMs : 0,
    ...(bytesPerMs !== undefined && {
      timeLeftMs: passMs - passDoneMs + (passCount - Math.max(1, run.pass)) * timeOf(laterPasses),
      bytesPerSecond: bytesPerMs * 1000,
    }),
  };
}
