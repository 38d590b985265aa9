// Holds a hammer to a number of accesses in each refresh window.
import { fence, flushLine, nanoseconds, touchLine } from './line';

const WINDOW_NS: u64 = 64_000_000;

let strikeNs: u64 = 0;
let dueNs: u64 = 0;

/** Before the first strike of each call. 0 stands for the full rate. */
export function setPace(accessesPerWindow: u64): void {
  strikeNs = accessesPerWindow === 0 ? 0 : (2 * WINDOW_NS) / accessesPerWindow;
  dueNs = nanoseconds();
}

/** Reads two lines from DRAM, and leaves neither in the cache. */
export function strike(first: u64, second: u64): void {
  touchLine(first);
  touchLine(second);
  flushLine(first);
  flushLine(second);
  fence();
}

/** After each strike. */
export function keepPace(): void {
  if (strikeNs === 0) return;
  let now = nanoseconds();
  // Lost time is not made up, or the rate would pass the limit after each delay.
  dueNs = max(dueNs + strikeNs, now);
  while (now < dueNs) now = nanoseconds();
}
