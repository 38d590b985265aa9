// An ordered sweep must not keep a prefetched line: that copy predates the writes which a March
// element puts ahead of it, and would hide a coupling fault. So it fetches one line of a page far
// ahead, only to have the page's address translated in time, and drops the line again.
import { flushLine, prefetchLine } from './line';
import { LINE_BYTES, PAGE_BYTES } from './sizes';

const FETCH_AHEAD_BYTES: u64 = 8 * PAGE_BYTES;
/** Late enough that the line has arrived, and early enough that no read waits for the flush. */
const DROP_AHEAD_BYTES: u64 = 4 * PAGE_BYTES;

/** The line by which the sweep leaves a page. Its first would set the CPU's prefetcher going. */
function lastLineOfPage(start: u64, end: u64, downward: bool, distanceBytes: u64): u64 {
  if (downward) return end - distanceBytes - PAGE_BYTES;
  return start + distanceBytes + PAGE_BYTES - LINE_BYTES;
}

/**
 * Before each line. It acts in the middle of a page, away from the wait for the next one, and only
 * inside the chunk, since a flush faults where a prefetch does not.
 */
export function scout(start: u64, end: u64, downward: bool, passedBytes: u64): void {
  if (passedBytes % PAGE_BYTES !== PAGE_BYTES / 2) return;
  const pageBytes = passedBytes - PAGE_BYTES / 2;
  const fetchBytes = pageBytes + FETCH_AHEAD_BYTES;
  if (fetchBytes < end - start) prefetchLine(lastLineOfPage(start, end, downward, fetchBytes));
  const dropBytes = pageBytes + DROP_AHEAD_BYTES;
  if (dropBytes >= FETCH_AHEAD_BYTES && dropBytes < end - start) {
    flushLine(lastLineOfPage(start, end, downward, dropBytes));
  }
}
