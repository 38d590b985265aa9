// Hammers every second row of a bank, in pairs, each pair to a beat of its own. A defence that
// refreshes around the most active rows spends itself on those, and overlooks the others.
import { nanoseconds } from './line';
import { keepPace, strike } from './pace';
import { calibrate, rowAbove } from './rows';
import { PAGE_BYTES } from './sizes';

// As in machines/plans/many-sided.ts.
const MOST_PAIRS: u64 = 8;
const BEATS: u64 = 6;

const BARS_PER_CLOCK_READ: i32 = 4;

// Kernels have no memory, so each row is kept as a 16-bit count of pages, two pairs to a word.
let pairs01: u64 = 0;
let pairs23: u64 = 0;
let pairs45: u64 = 0;
let pairs67: u64 = 0;

function keepPair(pair: u64, lowPages: u64, highPages: u64): void {
  const bits = (lowPages | (highPages << 16)) << ((pair & 1) * 32);
  if (pair < 2) pairs01 |= bits;
  else if (pair < 4) pairs23 |= bits;
  else if (pair < 6) pairs45 |= bits;
  else pairs67 |= bits;
}

function strikePair(line: u64, pair: u64): void {
  const word = pair < 4 ? (pair < 2 ? pairs01 : pairs23) : pair < 6 ? pairs45 : pairs67;
  const bits = word >> ((pair & 1) * 32);
  strike(line + (bits & 0xffff) * PAGE_BYTES, line + ((bits >> 16) & 0xffff) * PAGE_BYTES);
  keepPace();
}

/** Returns how many of the rhythm's pairs fit below `limit`. */
function findPairs(line: u64, limit: u64, pitchBytes: u64, rhythm: u64): u64 {
  pairs01 = pairs23 = pairs45 = pairs67 = 0;
  calibrate(line);
  let count: u64 = 0;
  let row = line;
  for (; count < MOST_PAIRS && rhythm >> (count * BEATS) !== 0; count++) {
    const low = rowAbove(row, count === 0 ? 0 : 2, limit, pitchBytes);
    row = rowAbove(low, 2, limit, pitchBytes);
    if (row >= limit) break;
    keepPair(count, (low - line) / PAGE_BYTES, (row - line) / PAGE_BYTES);
  }
  return count;
}

/** One burst. Bit `BEATS * p + b` of `rhythm` says whether pair p is struck on beat b. */
export function manySided(line: u64, limit: u64, burstNs: u64, pitchBytes: u64, rhythm: u64): void {
  const count = findPairs(line, limit, pitchBytes, rhythm);
  if (count === 0) return;
  const deadline = nanoseconds() + burstNs;
  do {
    for (let bar = 0; bar < BARS_PER_CLOCK_READ; bar++) {
      for (let beat: u64 = 0; beat < BEATS; beat++) {
        for (let pair: u64 = 0; pair < count; pair++) {
          if (((rhythm >> (pair * BEATS + beat)) & 1) !== 0) strikePair(line, pair);
        }
      }
    }
  } while (nanoseconds() < deadline);
}
