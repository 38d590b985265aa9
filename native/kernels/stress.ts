import { prefetchPageAbove } from './ahead';
import { checkLine, fence, nanoseconds, streamLine } from './line';
import { FIRST, prepare, SECOND, SOLID } from './pattern';
import { LINE_BYTES, PAGE_BYTES } from './sizes';

const PAIR_BYTES: u64 = 2 * PAGE_BYTES;

/** For a page whose partner lies outside the chunk. */
function stressPage(page: u64, writtenOffset: u64): void {
  for (let address = page; address < page + PAGE_BYTES; address += LINE_BYTES) {
    if (page % PAIR_BYTES === writtenOffset) streamLine(address, FIRST);
    else checkLine(address, SECOND);
  }
}

/** Writes every second page while it checks the others, so that the bus turns round all the time. */
export function stress(
  start: u64,
  end: u64,
  written: u64,
  checked: u64,
  writesOddPages: bool,
  pauseNs: u64,
): void {
  prepare(SOLID, FIRST, written);
  prepare(SOLID, SECOND, checked);
  const writtenOffset = writesOddPages ? PAGE_BYTES : 0;
  const checkedOffset = PAGE_BYTES - writtenOffset;
  let page = start;
  if (page % PAIR_BYTES !== 0) {
    stressPage(page, writtenOffset);
    page += PAGE_BYTES;
  }
  for (; page + PAIR_BYTES <= end; page += PAIR_BYTES) {
    for (let address = page; address < page + PAGE_BYTES; address += LINE_BYTES) {
      prefetchPageAbove(address + checkedOffset);
      checkLine(address + checkedOffset, SECOND);
      streamLine(address + writtenOffset, FIRST);
    }
  }
  if (page < end) stressPage(page, writtenOffset);
  fence();
  const resumeNs = nanoseconds() + pauseNs;
  while (nanoseconds() < resumeNs) {}
}
