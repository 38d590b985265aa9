import { dateTimeAt } from '../calendar.ts';
import type { Ending } from '../events.ts';
import { testName } from '../plans/catalogue.ts';
import type { Run } from '../run.ts';
import { segmentsOf } from '../schedule/segments.ts';

export type Activity =
  'claiming memory' | 'starting CPUs' | 'between tests' | 'between steps' | 'sleeping' | 'sweeping';

export type Interruption = NonNullable<ReturnType<typeof interruptionOf>>;

/** Any other ending comes before the first test, or after the last. */
const INTERRUPTING: readonly Ending[] = ['errorLimit', 'stopped', 'stalled'];

/** What a run was doing when its log ended or it stopped early. Null for a complete run. */
export function interruptionOf(run: Run) {
  if (run.ending && !INTERRUPTING.includes(run.ending)) return null;
  const { test, step, memory } = run;
  const segments = test && step ? segmentsOf(memory.claimed, test, step.window) : [];
  const working =
    segments.length > 0 ? segments.map(({ cpu }) => cpu) : test?.shares.map(([cpu]) => cpu);
  return {
    time: dateTimeAt(run.boot, run.latestAtMs),
    activity: activityOf(run),
    cause: run.fatalCause ?? null,
    pass: run.pass,
    test: test?.test ?? null,
    testName: test ? testName(test.test, run.config.customTests) : null,
    step: step
      ? {
          firstSweep: step.firstSweep,
          sweepCount: test?.sweepCount ?? null,
          sweeps: step.sweeps.map(({ kind }) => kind),
        }
      : null,
    cpus: [...new Set(working ?? run.cpus)].sort((a, b) => a - b),
    segments,
  };
}

function activityOf({ test, step, plan, pass, cpus, program, resumed }: Run): Activity {
  if (step) return 'sweeping';
  if (test) return test.sleepingSinceMs === undefined ? 'between steps' : 'sleeping';
  if (plan || program || (pass > 0 && !resumed)) return 'between tests';
  return cpus.length > 0 ? 'starting CPUs' : 'claiming memory';
}
