import type { Sweep } from '../../../machines/plans/sweep.ts';
import { NS_PER_MS } from '../timeline.ts';

export interface Pace {
  /** What to run. */
  readonly sweep: Sweep;
  /** From the time that the model took for one call to the time that the call counts for. */
  stretch(modelNs: number): number;
}

/** Where no fault counts activations, more of the same reads change nothing but the time. */
const HARMLESS_HAMMERING_MS = 0.5;

/** Hammering is never slowed, because its rate decides what it does. */
export function paceOf(sweep: Sweep, slowdown: number, countsActivations: boolean): Pace {
  if (!('durationMs' in sweep)) return { sweep, stretch: (modelNs) => modelNs * slowdown };
  if (countsActivations) return { sweep, stretch: (modelNs) => modelNs };
  const durationMs = Math.min(sweep.durationMs, HARMLESS_HAMMERING_MS);
  const skippedNs = (sweep.durationMs - durationMs) * NS_PER_MS;
  return {
    sweep: { ...sweep, durationMs },
    // A call that ends sooner found no place to hammer.
    stretch: (modelNs) => (modelNs < durationMs * NS_PER_MS ? modelNs : modelNs + skippedNs),
  };
}
