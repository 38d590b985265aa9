/**
 * For firmware that runs other CPUs only while the boot CPU waits. The two sides take turns, and
 * neither waits at a barrier, which only the other side's turn could lift.
 */

import type { Clock } from '../platform.ts';
import type { Firmware } from './firmware.ts';
import { causeOf, STATUS } from './status.ts';

/** Keys wait for a slice. Within these bounds, a call spends a fifth of its time in the firmware. */
const SLICE_MS = { shortest: 20, longest: 250 } as const;
const SLICE_PER_OVERHEAD = 4;
const TRIAL_CALLS = 3;

/** Far beyond any slice, since the firmware resets a late CPU in mid-sweep, which ends the run. */
const TIMEOUT_MICROSECONDS = 5_000_000;

/** In a row. Then no CPU is woken again, so that keys answer until the step counts as stalled. */
const MOST_TIMEOUTS = 2;

export interface Slices {
  readonly sliceMs: number;
  /** Gives the boot CPU and the workers at least one turn each, if they have work. */
  work(budgetMs: number): void;
}

function createSlices(firmware: Firmware, clock: Clock, sliceMs: number): Slices {
  let timeoutCount = 0;
  return {
    sliceMs,
    work(budgetMs) {
      const deadlineMs = clock.nowMs() + budgetMs;
      for (let leftMs = budgetMs; leftMs >= 0; leftMs = deadlineMs - clock.nowMs()) {
        firmware.engineWorkWithoutWaiting(leftMs);
        if (timeoutCount === MOST_TIMEOUTS || !firmware.engineAwaitsOthers()) return;
        const result = firmware.runWorkers(sliceMs, TIMEOUT_MICROSECONDS);
        timeoutCount = result === STATUS.timeout ? timeoutCount + 1 : 0;
      }
    },
  };
}

/** Wakes the enlisted workers while there is no job, to learn what the firmware takes for a call. */
export function trySlices(firmware: Firmware, clock: Clock): Slices | { problem: string } {
  let overheadMs = Infinity;
  for (let call = 0; call < TRIAL_CALLS; call++) {
    const startMs = clock.nowMs();
    // A call wakes every CPU, so one that never answers would hold up each slice.
    const result = firmware.runWorkers(0, TIMEOUT_MICROSECONDS);
    if (result < 0) return { problem: causeOf(result) };
    overheadMs = Math.min(overheadMs, clock.nowMs() - startMs);
  }
  const { shortest, longest } = SLICE_MS;
  if (overheadMs > longest) return { problem: 'the firmware takes too long to wake them' };
  const sliceMs = Math.min(longest, Math.max(shortest, SLICE_PER_OVERHEAD * overheadMs));
  return createSlices(firmware, clock, Math.round(sliceMs));
}
