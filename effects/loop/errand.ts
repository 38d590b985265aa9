import type { Input } from '../../machines/events.ts';
import type { Engine, JobProgress } from '../engine/engine.ts';
import type { Clock } from '../platform.ts';

/** Work on the engine that is no step of a test. It yields whenever the keys need a look. */
export type Errand<Result = Input> = Generator<void, Result>;

/** A longer gap means that the whole machine stood still, or that the clock jumped. */
export const LONGEST_TURN_MS = 1000;

const TURN_MS = 5;

/** Sound CPUs are done sooner, so drawing and logging never spoil a timing. */
const UNBROKEN_MS = 50;

/** Lends this CPU to the job until it is finished, or until the patience has run out. */
export function* awaitJob(
  { engine, clock }: { engine: Engine; clock: Clock },
  patienceMs: number,
): Errand<JobProgress> {
  for (let waitedMs = 0, polledAtMs = clock.nowMs(); ; ) {
    engine.work(TURN_MS);
    const progress = engine.poll();
    if (progress.finished || waitedMs >= patienceMs) return progress;
    const nowMs = clock.nowMs();
    waitedMs += Math.min(LONGEST_TURN_MS, nowMs - polledAtMs);
    polledAtMs = nowMs;
    if (waitedMs >= UNBROKEN_MS) yield;
  }
}
