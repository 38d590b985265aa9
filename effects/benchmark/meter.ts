import type { Walk } from '../../machines/benchmark/walk.ts';
import type { Cache } from '../../machines/hardware/speeds.ts';

/** Times the boot CPU's accesses to memory. */
export interface Meter {
  /** From the smallest up. Empty when the CPU does not tell. */
  caches(): Cache[];
  /**
   * Walks through claimed memory from `start` on, for `count` samples in a row. Gives each sample's
   * accesses per second.
   */
  sample(start: number, walk: Walk, count: number, durationMs: number): number[];
}

/** The first only fills the caches. A disturbance can slow the others, so the best counts. */
const SAMPLE_COUNT = 4;

export const accessesPerSecond = (
  meter: Meter,
  start: number,
  walk: Walk,
  sampleMs: number,
): number => Math.max(...meter.sample(start, walk, SAMPLE_COUNT, sampleMs).slice(1));

export const speedOf = (meter: Meter, start: number, walk: Walk, sampleMs: number): number =>
  Math.round(accessesPerSecond(meter, start, walk, sampleMs) * walk.widthBytes);
