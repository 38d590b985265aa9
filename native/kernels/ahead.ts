// A CPU's own prefetcher starts afresh in each page. Asking for the line by which a sweep will enter
// a page sets it going early, and measures faster than asking for every line.
import { prefetchLine } from './line';
import { PAGE_BYTES } from './sizes';

const AHEAD_BYTES: u64 = 4 * PAGE_BYTES;

export function prefetchAbove(address: u64): void {
  prefetchLine((address + AHEAD_BYTES) & ~(PAGE_BYTES - 1));
}

export function prefetchBelow(address: u64): void {
  prefetchLine((address - AHEAD_BYTES) | (PAGE_BYTES - 1));
}
