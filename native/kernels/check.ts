import { prefetchAbove } from './ahead';
import { checkLine } from './line';
import { compose, FIRST, prepare } from './pattern';
import { LINE_BYTES } from './sizes';

export function check(family: i32, start: u64, end: u64, pattern: u64): void {
  prepare(family, FIRST, pattern);
  for (let address = start; address < end; address += LINE_BYTES) {
    prefetchAbove(address);
    compose(family, FIRST, pattern, address);
    checkLine(address, FIRST);
  }
}
