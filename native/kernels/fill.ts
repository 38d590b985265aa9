import { prefetchAbove } from './ahead';
import { fence, storeLine, streamLine } from './line';
import { compose, FIRST, prepare } from './pattern';
import { LINE_BYTES } from './sizes';

export function fill(family: i32, start: u64, end: u64, pattern: u64, streaming: bool): void {
  prepare(family, FIRST, pattern);
  for (let address = start; address < end; address += LINE_BYTES) {
    if (!streaming) prefetchAbove(address);
    compose(family, FIRST, pattern, address);
    if (streaming) streamLine(address, FIRST);
    else storeLine(address, FIRST);
  }
  if (streaming) fence();
}
