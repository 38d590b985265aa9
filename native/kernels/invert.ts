import { prefetchAbove, prefetchBelow } from './ahead';
import { checkLine, fence, splat, storeLine, streamLine, xor } from './line';
import { compose, FIRST, prepare, SPARE } from './pattern';
import { LINE_BYTES } from './sizes';

const ONES: i32 = SPARE;
const COMPLEMENT: i32 = SPARE + 1;

export function invert(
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
    // A prefetch would read a line before the writes that a March element puts ahead of it.
    if (!ordered && downward) prefetchBelow(address);
    if (!ordered && !downward) prefetchAbove(address);
    compose(family, FIRST, pattern, address);
    checkLine(address, FIRST);
    xor(COMPLEMENT, FIRST, ONES);
    if (ordered) streamLine(address, COMPLEMENT);
    else storeLine(address, COMPLEMENT);
  }
  if (ordered) fence();
}
