import type { Input } from '../../machines/events.ts';
import type { InstructionSet } from '../../machines/hardware/system.ts';
import { alignDown, PAGE_BYTES } from '../../machines/memory/address.ts';
import { fill, random } from '../../machines/plans/patterns.ts';
import type { Engine, Job, JobProgress } from '../engine/engine.ts';
import type { Clock } from '../platform.ts';
import { awaitJob, type Errand } from './errand.ts';
import { STALL_MS } from './step-runner.ts';

/** A trial is cut off after this long, so it costs the same however slow the memory is. */
const TRIAL_MS = 5;
const MOST_ROUNDS = 6;
/** After these, the time goes to the variants that come close to the fastest. */
const OPEN_ROUNDS = 2;
const CLOSE_SHARE = 0.75;
/** No further round starts after this long. */
const ENOUGH_MS = 100;

/**
 * The pattern that costs the most to make. Trials only write: an error that no test has asked for
 * would have to be dropped, and a storm of them would spoil the timing.
 */
const SWEEPS = [fill(random(1)), fill(random(2))];

export type TrialGround = Pick<Job, 'segments' | 'serial' | 'uncached'>;

/** Memory that the last trial has just written takes streaming stores faster than a sweep finds it. */
const startingAt = (segments: Job['segments'], fraction: number): Job['segments'] =>
  segments.map((segment) => ({
    ...segment,
    start: segment.start + alignDown((segment.end - segment.start) * fraction, PAGE_BYTES),
  }));

/** Still unfinished only if a CPU hangs. */
function runTrial(engine: Engine, clock: Clock, job: Job): Errand<JobProgress> {
  engine.start(job);
  engine.work(TRIAL_MS);
  engine.abort();
  return awaitJob({ engine, clock }, STALL_MS);
}

/** Times each variant of the kernels on the memory and the CPUs of the run. */
export function* timeVariants(
  { engine, clock }: { engine: Engine; clock: Clock },
  instructionSets: readonly InstructionSet[],
  ground: TrialGround,
): Errand<Extract<Input, { type: 'variants.timed' | 'step.stalled' }>> {
  const speeds = instructionSets.flatMap((instructionSet) =>
    [true, false].map((streamingFill) => ({ instructionSet, streamingFill, bytesPerMs: 0 })),
  );
  const enoughAtMs = clock.nowMs() + ENOUGH_MS;
  for (let round = 0; round < MOST_ROUNDS && clock.nowMs() < enoughAtMs; round++) {
    const closeBytesPerMs = CLOSE_SHARE * Math.max(...speeds.map(({ bytesPerMs }) => bytesPerMs));
    for (const [index, speed] of speeds.entries()) {
      if (round >= OPEN_ROUNDS && speed.bytesPerMs < closeBytesPerMs) continue;
      const segments = startingAt(ground.segments, index / (speeds.length + 1));
      const job: Job = {
        ...ground,
        segments,
        sweeps: SWEEPS,
        firstSweep: 0,
        wordBytes: 8,
        variant: speed,
      };
      const startMs = clock.nowMs();
      const { finished, cpus } = yield* runTrial(engine, clock, job);
      const elapsedMs = Math.max(1, clock.nowMs() - startMs);
      if (!finished) {
        return {
          type: 'step.stalled',
          cpus: cpus.filter(({ busy }) => busy).map(({ cpu }) => cpu),
        };
      }
      const bytes = cpus.reduce((sum, { sweptBytes }) => sum + sweptBytes, 0);
      speed.bytesPerMs = Math.max(speed.bytesPerMs, Math.round(bytes / elapsedMs));
    }
  }
  return { type: 'variants.timed', speeds };
}
