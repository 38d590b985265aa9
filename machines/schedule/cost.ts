import type { Sweep } from '../plans/sweep.ts';

/** What work costs: bytes that cross the memory bus, and time that no faster memory would save. */
export interface Cost {
  readonly trafficBytes: number;
  readonly waitMs: number;
}

export const NO_COST: Cost = { trafficBytes: 0, waitMs: 0 };

/** Bytes read and written for each byte swept. Every 20th word lies in four lines of five. */
const TRAFFIC: Readonly<Record<Sweep['kind'], number>> = {
  fill: 1,
  check: 1,
  invert: 2,
  replace: 2,
  move: 2,
  fillSpaced: 0.8,
  fillBetween: 1,
  checkSpaced: 0.8,
  markPages: 1 / 64,
  checkPages: 1 / 64,
  walk: 1 / 256,
  stress: 1,
  hammer: 0,
  manySided: 0,
};

export const addCosts = (first: Cost, second: Cost): Cost => ({
  trafficBytes: first.trafficBytes + second.trafficBytes,
  waitMs: first.waitMs + second.waitMs,
});

export const scaleCost = ({ trafficBytes, waitMs }: Cost, factor: number): Cost => ({
  trafficBytes: Math.round(trafficBytes * factor),
  waitMs: Math.round(waitMs * factor),
});

/** Of one sweep over `bytes` of memory, by `width` CPUs at once. */
export const sweepCost = (sweep: Sweep, bytes: number, width: number): Cost => ({
  trafficBytes: Math.round(bytes * TRAFFIC[sweep.kind]),
  waitMs: 'stepBytes' in sweep ? Math.ceil(bytes / sweep.stepBytes / width) * sweep.durationMs : 0,
});

export const durationMs = ({ trafficBytes, waitMs }: Cost, bytesPerMs: number): number =>
  trafficBytes / bytesPerMs + waitMs;
