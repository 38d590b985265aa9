import type { Walk } from '../../machines/benchmark/walk.ts';
import { alignUp, GIB, KIB, PAGE_BYTES } from '../../machines/memory/address.ts';
import { planClaim } from '../../machines/memory/claim.ts';
import { largest, type Range, sizeOf } from '../../machines/memory/ranges.ts';
import type { Memory } from '../platform.ts';
import type { Meter } from './meter.ts';

/** Sixteen of the longest steps. */
const LEAST_BLOCK_BYTES = 64 * KIB;
const MOST_BLOCK_BYTES = GIB;

/** The first only fills the caches. A disturbance can slow the others, so the best counts. */
const SAMPLE_COUNT = 4;

export const powerOfTwoWithin = (bytes: number): number =>
  bytes < 1 ? 0 : 2 ** (bytes.toString(2).length - 1);

/** Measures on free memory within the limits, which it claims only for the moment. */
export class Bench {
  constructor(
    private readonly memory: Memory,
    private readonly meter: Meter,
    private readonly limits: Range,
  ) {}

  /** Undefined when there is too little memory. */
  largestBlockBytes(): number | undefined {
    const bytes = Math.min(MOST_BLOCK_BYTES, powerOfTwoWithin(sizeOf(this.#room())));
    return bytes < LEAST_BLOCK_BYTES ? undefined : bytes;
  }

  /** Undefined when the block cannot be had. */
  accessesPerSecond(walk: Walk, sampleMs: number): number | undefined {
    const [start, end] = this.#room();
    const block: Range = [start, start + alignUp(walk.blockBytes, PAGE_BYTES)];
    if (block[1] > end || !this.memory.claim(block)) return undefined;
    const [, ...samples] = this.meter.sample(start, walk, SAMPLE_COUNT, sampleMs);
    this.memory.release(block);
    return Math.max(...samples);
  }

  bytesPerSecond(walk: Walk, sampleMs: number): number | undefined {
    const rate = this.accessesPerSecond(walk, sampleMs);
    return rate && Math.round(rate * walk.widthBytes);
  }

  #room(): Range {
    const { memory, limits } = this;
    return largest(planClaim(memory.map(), memory.reserveBytes, limits).ranges) ?? [0, 0];
  }
}
