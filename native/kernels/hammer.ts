import { fence, flushLine, nanoseconds, touchLine } from './line';
import { LINE_BYTES } from './sizes';

const WINDOW_NS: u64 = 64_000_000;
/** At full rate the clock is read seldom, because reading it takes as long as an access. */
const ROUNDS_PER_CLOCK_READ: i32 = 64;

function strike(first: u64, second: u64): void {
  touchLine(first);
  touchLine(second);
  flushLine(first);
  flushLine(second);
  fence();
}

function hammerAtFullRate(first: u64, second: u64, burstNs: u64): void {
  const deadline = nanoseconds() + burstNs;
  do {
    for (let round = 0; round < ROUNDS_PER_CLOCK_READ; round++) strike(first, second);
  } while (nanoseconds() < deadline);
}

function hammerPaced(first: u64, second: u64, burstNs: u64, intervalNs: u64): void {
  let due = nanoseconds();
  const deadline = due + burstNs;
  for (let now = due; now < deadline; now = nanoseconds()) {
    if (now < due) continue;
    strike(first, second);
    // Lost time is not made up, or the rate would pass the limit after each delay.
    due = max(due + intervalNs, now);
  }
}

/** One burst at each place in the chunk. `accessesPerWindow` is 0 for the full rate. */
export function hammer(
  start: u64,
  end: u64,
  limit: u64,
  origin: u64,
  stepBytes: u64,
  distanceBytes: u64,
  burstNs: u64,
  accessesPerWindow: u64,
): void {
  const first = start + (((origin % stepBytes) + stepBytes - (start % stepBytes)) % stepBytes);
  for (let place = first; place < end; place += stepBytes) {
    const line = place & ~(LINE_BYTES - 1);
    const partner = (place + distanceBytes) & ~(LINE_BYTES - 1);
    if (partner >= limit) return;
    if (accessesPerWindow === 0) hammerAtFullRate(line, partner, burstNs);
    else hammerPaced(line, partner, burstNs, (2 * WINDOW_NS) / accessesPerWindow);
  }
}
