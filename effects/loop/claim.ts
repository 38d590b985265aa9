import { alignDown, PAGE_BYTES } from '../../machines/memory/address.ts';
import { merge, type Range, sizeOf, totalBytes } from '../../machines/memory/ranges.ts';
import type { Memory } from '../platform.ts';

/** Firmware that refuses everything would otherwise be asked for each page. */
const MOST_SPLITS = 2048;

/**
 * Claims what it can. The firmware may have taken a few pages since it drew the map, so a range
 * that it refuses is tried again in halves.
 */
export function claimAll(
  memory: Pick<Memory, 'claim'>,
  wanted: readonly Range[],
): { ranges: Range[]; refusedBytes: number } {
  const claimed: Range[] = [];
  const queue = [...wanted];
  for (const range of queue) {
    if (memory.claim(range)) {
      claimed.push(range);
    } else if (sizeOf(range) > PAGE_BYTES && queue.length < wanted.length + 2 * MOST_SPLITS) {
      const middle = range[0] + alignDown(sizeOf(range) / 2, PAGE_BYTES);
      queue.push([range[0], middle], [middle, range[1]]);
    }
  }
  return { ranges: merge(claimed), refusedBytes: totalBytes(wanted) - totalBytes(claimed) };
}
