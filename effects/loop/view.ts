import type { Snapshot } from '../../machines/rowcall.ts';
import type { CpuProgress } from '../engine/engine.ts';

/** What moves between events: the clock and the engine's counters. It decides nothing. */
export interface Live {
  readonly nowMs: number;
  /** How much of the step under way is done, from 0 to 1. */
  readonly stepFraction: number;
  /** Which of the step's sweeps is under way, from 0. */
  readonly sweepInStep: number;
  readonly cpus: readonly CpuProgress[];
}

/** All that a screen may show. */
export interface View {
  readonly snapshot: Snapshot;
  readonly live: Live;
}

/** For a moment at which no CPU works, and for a replay, which has no counters. */
export const stillAt = (nowMs: number): Live => ({
  nowMs,
  stepFraction: 0,
  sweepInStep: 0,
  cpus: [],
});
