import { prefetchAbove } from './ahead';
import { checkLine, storeLine } from './line';
import { compose, FIRST, familyOf, prepare, SECOND, SOLID, STRIPES } from './pattern';
import { LINE_BYTES } from './sizes';

function replaceLines(
  family: i32,
  nextFamily: i32,
  start: u64,
  end: u64,
  pattern: u64,
  next: u64,
): void {
  prepare(family, FIRST, pattern);
  prepare(nextFamily, SECOND, next);
  for (let address = start; address < end; address += LINE_BYTES) {
    prefetchAbove(address);
    compose(family, FIRST, pattern, address);
    checkLine(address, FIRST);
    compose(nextFamily, SECOND, next, address);
    storeLine(address, SECOND);
  }
}

/** The families that the tests write get loops of their own. */
export function replace(family: i32, start: u64, end: u64, pattern: u64, next: u64): void {
  const nextFamily = familyOf(next);
  if (nextFamily === SOLID) replaceLines(family, SOLID, start, end, pattern, next);
  else if (nextFamily === STRIPES) replaceLines(family, STRIPES, start, end, pattern, next);
  else replaceLines(family, nextFamily, start, end, pattern, next);
}
