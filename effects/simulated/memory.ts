import { alignDown, alignUp, PAGE_BYTES } from '../../machines/memory/address.ts';
import {
  clip,
  merge,
  type Range,
  sizeOf,
  subtract,
  totalBytes,
  without,
} from '../../machines/memory/ranges.ts';
import type { Region } from '../../machines/memory/regions.ts';
import type { Memory } from '../platform.ts';
import { CAPACITY_BYTES, type Model } from './model.ts';

export interface MemoryOptions {
  /** Listed as free, but a claim that touches them is refused. */
  readonly refusedRanges?: readonly Range[];
}

export interface SimulatedMemory extends Memory {
  claimed(): readonly Range[];
}

/** The whole pages of the free regions. */
export const freeRanges = (regions: readonly Region[]): Range[] =>
  merge(
    regions
      .filter(([, , kind]) => kind === 'free')
      .map(([start, end]) => [alignUp(start, PAGE_BYTES), alignDown(end, PAGE_BYTES)]),
  );

export function createMemory(
  model: Model,
  regions: readonly Region[],
  { refusedRanges = [] }: MemoryOptions,
): SimulatedMemory {
  const claimable = subtract(freeRanges(regions), refusedRanges);
  let claimed: Range[] = [];
  let fenced: Range[] = [];

  const isAvailable = (range: Range): boolean =>
    sizeOf(range) > 0 &&
    range.every((address) => address % PAGE_BYTES === 0) &&
    totalBytes(clip(claimable, range)) === sizeOf(range) &&
    clip([...claimed, ...fenced], range).length === 0;

  // As in the firmware, claimed pages are the loader's until they are released.
  function split(region: Region): Region[] {
    const bounds: Range = [region[0], region[1]];
    const taken = clip(claimed, bounds);
    const marked = clip(fenced, bounds);
    return [
      ...taken.map((range): Region => [...range, 'loader']),
      ...marked.map((range): Region => [...range, 'unusable']),
      ...subtract([bounds], [...taken, ...marked]).map((range): Region => [...range, region[2]]),
    ].sort((a, b) => a[0] - b[0]);
  }

  return {
    reserveBytes: 0,
    map: () => regions.flatMap(split),
    claimed: () => claimed,
    startupFindings: () => ({ listed: [] }),
    claim(range) {
      if (!isAvailable(range)) return false;
      if (totalBytes(claimed) + sizeOf(range) > CAPACITY_BYTES) {
        throw new Error(`The simulator holds at most ${CAPACITY_BYTES} bytes.`);
      }
      model.setClaimed(...range, true);
      claimed = merge([...claimed, range]);
      return true;
    },
    fence(range) {
      if (!isAvailable(range)) return false;
      fenced = merge([...fenced, range]);
      return true;
    },
    release(range) {
      for (const part of clip(claimed, range)) model.setClaimed(...part, false);
      claimed = without(claimed, range);
    },
  };
}
