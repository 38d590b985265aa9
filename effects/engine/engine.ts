import type { Variant } from '../../machines/hardware/system.ts';
import type { Sweep, WordBytes } from '../../machines/plans/sweep.ts';
import type { Findings } from '../../machines/results/mismatch.ts';
import type { Segment } from '../../machines/schedule/segments.ts';

/**
 * One dispatch. Each sweep runs over all segments, and the caches are flushed, before the next
 * sweep begins. A downward sweep takes the segments in reverse.
 */
export interface Job {
  readonly sweeps: readonly Sweep[];
  /** The number that mismatches carry for `sweeps[0]`. */
  readonly firstSweep: number;
  /** In ascending order of address. */
  readonly segments: readonly Segment[];
  /** One segment at a time, instead of all CPUs at once. */
  readonly serial: boolean;
  /** With the CPUs' caches switched off. */
  readonly uncached: boolean;
  readonly wordBytes: WordBytes;
  readonly variant: Variant;
}

export interface CpuProgress {
  readonly cpu: number;
  /** Bytes of its segments passed in this job, added up over the sweeps. */
  readonly sweptBytes: number;
  readonly address: number;
  /** Inside a segment, as against waiting for other CPUs or done. */
  readonly busy: boolean;
}

export interface JobProgress {
  /** Every CPU has left the job, at its end or after `abort`; `findings` holds the last of them. */
  readonly finished: boolean;
  /** Sweeps of this job that all CPUs have completed. */
  readonly sweepsDone: number;
  /** The CPUs that have a segment in this job. */
  readonly cpus: readonly CpuProgress[];
  readonly findings: Findings;
}

/** Runs the kernels on the CPUs, one job at a time. Workers never wait for the caller. */
export interface Engine {
  /** How long a step may work between two polls, where no keys wait for an answer. */
  readonly turnMs?: number;
  start(job: Job): void;
  /** Lends the calling CPU to the job. Returns after about `budgetMs`, or when the job finishes. */
  work(budgetMs: number): void;
  /** Reads the counters and takes the findings. */
  poll(): JobProgress;
  /** From now to the end of the job, mismatches are only tallied, so that a storm costs little. */
  stopListing(): void;
  abort(): void;
}
