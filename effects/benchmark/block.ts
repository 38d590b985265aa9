import type { Cache } from '../../machines/hardware/speeds.ts';
import { GIB, KIB, MIB } from '../../machines/memory/address.ts';
import { planClaim } from '../../machines/memory/claim.ts';
import { largest, type Range, sizeOf } from '../../machines/memory/ranges.ts';
import type { Memory } from '../platform.ts';

/** Sixteen of the longest steps. */
const LEAST_BLOCK_BYTES = 64 * KIB;
const MOST_BLOCK_BYTES = GIB;

/** For a CPU that tells of no larger cache, or of none. */
const ASSUMED_CACHE_BYTES = 16 * MIB;

export const powerOfTwoWithin = (bytes: number): number =>
  bytes < 1 ? 0 : 2 ** (31 - Math.clz32(Math.min(MOST_BLOCK_BYTES, bytes)));

/**
 * Claims a power of two that holds the largest cache `multiple` times, or as much as can be had.
 * It takes no more, since the firmware needs time for each page that it gives.
 */
export function claimBlock(
  memory: Memory,
  limits: Range,
  caches: readonly Cache[],
  multiple: number,
): Range | undefined {
  const cacheBytes = Math.max(ASSUMED_CACHE_BYTES, ...caches.map(({ sizeBytes }) => sizeBytes));
  const room = largest(planClaim(memory.map(), memory.reserveBytes, limits).ranges) ?? [0, 0];
  const mostBytes = powerOfTwoWithin(Math.min(sizeOf(room), 2 * multiple * cacheBytes - 1));
  for (let bytes = mostBytes; bytes >= LEAST_BLOCK_BYTES; bytes /= 2) {
    const block: Range = [room[0], room[0] + bytes];
    if (memory.claim(block)) return block;
  }
  return undefined;
}
