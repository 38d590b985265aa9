import { prefetchAbove, prefetchBelow } from './ahead';
import { checkLine, fence, splat, storeLine, streamLine, xor } from './line';
import { compose, FIRST, prepare, SPARE } from './pattern';
import { scout } from './scout';
import { LINE_BYTES } from './sizes';

const ONES: i32 = SPARE;
const COMPLEMENT: i32 = SPARE + 1;

// Unrolled, this loop measures slower: a CPU finds the stride by watching one load instruction.
function invertLines(
  family: i32,
  start: u64,
  end: u64,
  pattern: u64,
  downward: bool,
  ordered: bool,
): void {
  prepare(family, FIRST, pattern);
  splat(ONES, u64.MAX_VALUE);
  const step = downward ? 0 - LINE_BYTES : LINE_BYTES;
  const stop = downward ? start - LINE_BYTES : end;
  for (let address = downward ? end - LINE_BYTES : start; address !== stop; address += step) {
    if (ordered) scout(address, downward, start, end);
    else if (downward) prefetchBelow(address);
    else prefetchAbove(address);
    compose(family, FIRST, pattern, address);
    checkLine(address, FIRST);
    xor(COMPLEMENT, FIRST, ONES);
    if (ordered) streamLine(address, COMPLEMENT);
    else storeLine(address, COMPLEMENT);
  }
  if (ordered) fence();
}

/** Each call passes constants, so the native build gets one loop for each. */
export function invert(
  family: i32,
  start: u64,
  end: u64,
  pattern: u64,
  downward: bool,
  ordered: bool,
): void {
  if (ordered && downward) invertLines(family, start, end, pattern, true, true);
  else if (ordered) invertLines(family, start, end, pattern, false, true);
  else if (downward) invertLines(family, start, end, pattern, true, false);
  else invertLines(family, start, end, pattern, false, false);
}
