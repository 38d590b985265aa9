// A CPU's own prefetcher starts afresh in each page. Asking for the line by which a sweep will enter
// a page sets it going early, and measures faster than asking for every line that far ahead. Every
// line is then called in from close by, so that reads keep flowing while the CPU makes a pattern.
import { prefetchLine, prefetchLineNear } from './line';
import { LINE_BYTES, PAGE_BYTES } from './sizes';

const FAR_BYTES: u64 = 4 * PAGE_BYTES;
const NEAR_BYTES: u64 = 48 * LINE_BYTES;

export function prefetchPageAbove(address: u64): void {
  prefetchLine((address + FAR_BYTES) & ~(PAGE_BYTES - 1));
}

export function prefetchAbove(address: u64): void {
  prefetchPageAbove(address);
  prefetchLineNear(address + NEAR_BYTES);
}

export function prefetchBelow(address: u64): void {
  prefetchLine((address - FAR_BYTES) | (PAGE_BYTES - 1));
  prefetchLineNear(address - NEAR_BYTES);
}
