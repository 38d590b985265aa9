import { nanoseconds } from './line';
import { keepPace, strike } from './pace';
import { calibrate, rowAbove } from './rows';
import { LINE_BYTES } from './sizes';

/** The clock is read seldom, because reading it takes as long as an access. */
const STRIKES_PER_CLOCK_READ: i32 = 64;

/** The first line from `start` up that lies a whole number of steps from `origin`. */
export function firstPlace(start: u64, origin: u64, stepBytes: u64): u64 {
  const place = start + (((origin % stepBytes) + stepBytes - (start % stepBytes)) % stepBytes);
  return place & ~(LINE_BYTES - 1);
}

/** One burst on the row of `line` and another of its bank. */
export function hammer(line: u64, limit: u64, burstNs: u64, pitchBytes: u64, rowsApart: u64): void {
  calibrate(line);
  const partner = rowAbove(line, rowsApart, limit, pitchBytes);
  if (partner >= limit) return;
  const deadline = nanoseconds() + burstNs;
  do {
    for (let count = 0; count < STRIKES_PER_CLOCK_READ; count++) {
      strike(line, partner);
      keepPace();
    }
  } while (nanoseconds() < deadline);
}
