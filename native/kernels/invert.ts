import { prefetchAbove, prefetchBelow } from './ahead';
import { checkLine, fence, splat, storeLine, streamLine, xor } from './line';
import { compose, FIRST, prepare, SPARE } from './pattern';
import { scout } from './scout';
import { LINE_BYTES } from './sizes';

const ONES: i32 = SPARE;
const COMPLEMENT: i32 = SPARE + 1;

function checkAndComplement(family: i32, pattern: u64, address: u64): void {
  compose(family, FIRST, pattern, address);
  checkLine(address, FIRST);
  xor(COMPLEMENT, FIRST, ONES);
}

/** Writes to the cache, which passes the lines on to DRAM when it likes. */
export function invert(family: i32, start: u64, end: u64, pattern: u64, downward: bool): void {
  prepare(family, FIRST, pattern);
  splat(ONES, u64.MAX_VALUE);
  const step = downward ? 0 - LINE_BYTES : LINE_BYTES;
  const stop = downward ? start - LINE_BYTES : end;
  for (let address = downward ? end - LINE_BYTES : start; address !== stop; address += step) {
    if (downward) prefetchBelow(address);
    else prefetchAbove(address);
    checkAndComplement(family, pattern, address);
    storeLine(address, COMPLEMENT);
  }
}

/** A March element: each line is on its way to DRAM before the next is checked. */
export function invertInOrder(
  family: i32,
  start: u64,
  end: u64,
  pattern: u64,
  downward: bool,
): void {
  prepare(family, FIRST, pattern);
  splat(ONES, u64.MAX_VALUE);
  const step = downward ? 0 - LINE_BYTES : LINE_BYTES;
  let address = downward ? end - LINE_BYTES : start;
  for (let passedBytes: u64 = 0; passedBytes < end - start; passedBytes += LINE_BYTES) {
    scout(start, end, downward, passedBytes);
    checkAndComplement(family, pattern, address);
    streamLine(address, COMPLEMENT);
    address += step;
  }
  fence();
}
