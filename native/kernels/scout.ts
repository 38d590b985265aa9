// An ordered sweep must not keep a prefetched line: that copy predates the writes which a March
// element puts ahead of it, and would hide a coupling fault. So it fetches one line of each page far
// ahead, only to have the page's address translated in time, and drops the line again.
import { flushLine, prefetchLine } from './line';
import { LINE_BYTES, PAGE_BYTES } from './sizes';

/** The scout acts once in this distance, and drops what it fetched the time before. */
const STRIDE_BYTES: u64 = 2 * PAGE_BYTES;
/** Far enough that no read of the sweep waits for the flush. */
const DROP_AHEAD_BYTES: u64 = 4 * PAGE_BYTES;

/** The line by which the sweep leaves a page. Its first would set the CPU's prefetcher going. */
function lastLineAhead(address: u64, downward: bool, distanceBytes: u64): u64 {
  const page = address & ~(PAGE_BYTES - 1);
  return downward ? page - distanceBytes : page + distanceBytes + PAGE_BYTES - LINE_BYTES;
}

/** Only inside the chunk, since a flush faults where a prefetch does not. */
function scoutPage(address: u64, downward: bool, dropBytes: u64, start: u64, end: u64): void {
  const fetched = lastLineAhead(address, downward, dropBytes + STRIDE_BYTES);
  if (fetched - start < end - start) prefetchLine(fetched);
  const dropped = lastLineAhead(address, downward, dropBytes);
  if (dropped - start < end - start) flushLine(dropped);
}

/** Before each line. It acts in the middle of a page, away from the wait for the next one. */
export function scout(address: u64, downward: bool, start: u64, end: u64): void {
  if (address % STRIDE_BYTES !== PAGE_BYTES / 2) return;
  scoutPage(address, downward, DROP_AHEAD_BYTES, start, end);
  scoutPage(address, downward, DROP_AHEAD_BYTES + PAGE_BYTES, start, end);
}
