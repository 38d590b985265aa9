// Finds the rows of one bank. Which addresses share a bank is the memory controller's secret, but
// two rows of one bank cannot be open together, so reading them in turn is slow.
import { nanoseconds } from './line';
import { keepPace, strike } from './pace';
import { LINE_BYTES, PAGE_BYTES } from './sizes';

/** Twice the widest distance between neighbouring rows that we expect. */
const SEARCH_BYTES: u64 = 4 * 1024 * 1024;
/** A refresh or another CPU can slow one strike down, but not this many in a row. */
const TRIALS: i32 = 12;
const LEAST_CONFLICT_NS: u64 = 15;

/** A strike that takes this long met a conflict. 0 once timing has proved useless. */
let conflictNs: u64 = 0;
let metConflict = false;

function timeStrike(first: u64, second: u64): u64 {
  const startNs = nanoseconds();
  strike(first, second);
  const durationNs = nanoseconds() - startNs;
  keepPace();
  return durationNs;
}

/** Before the first search of each call. Two adjacent lines never conflict. */
export function calibrate(line: u64): void {
  let fastestNs = u64.MAX_VALUE;
  for (let trial = 0; trial < TRIALS; trial++) {
    fastestNs = min(fastestNs, timeStrike(line, line ^ LINE_BYTES));
  }
  conflictNs = fastestNs + max(LEAST_CONFLICT_NS, fastestNs >> 3);
  metConflict = false;
}

function conflicts(first: u64, second: u64): bool {
  for (let trial = 0; trial < TRIALS; trial++) {
    if (timeStrike(first, second) < conflictNs) return false;
  }
  return true;
}

function nextRow(line: u64, limit: u64, pitchBytes: u64): u64 {
  if (conflictNs !== 0) {
    const end = min(limit, line + SEARCH_BYTES);
    for (let other = line + PAGE_BYTES; other < end; other += PAGE_BYTES) {
      if (!conflicts(line, other)) continue;
      metConflict = true;
      return other;
    }
    // Reaching the limit means that the rows have run out only if timing has shown some.
    if (metConflict && end === limit) return limit;
    conflictNs = 0;
  }
  return line + pitchBytes;
}

/**
 * A line `count` rows above `line` in its bank, or an address from `limit` up if there is none.
 * Where timing shows no banks, rows are taken to lie `pitchBytes` apart.
 */
export function rowAbove(line: u64, count: u64, limit: u64, pitchBytes: u64): u64 {
  let row = line;
  for (let found: u64 = 0; found < count && row < limit; found++) {
    row = nextRow(row, limit, pitchBytes);
  }
  return row;
}
