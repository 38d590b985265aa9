import { checkWord, fence, flushLine, storeWord } from './line';
import { PAGE_BYTES } from './sizes';

function markOf(page: u64, inversion: u32): u32 {
  return u32(page / PAGE_BYTES) ^ inversion;
}

export function markPages(start: u64, end: u64, inversion: u32): void {
  for (let page = start; page < end; page += PAGE_BYTES) {
    storeWord(page, markOf(page, inversion));
    flushLine(page);
  }
  fence();
}

export function checkPages(start: u64, end: u64, inversion: u32): void {
  for (let page = start; page < end; page += PAGE_BYTES) flushLine(page);
  fence();
  for (let page = start; page < end; page += PAGE_BYTES) checkWord(page, markOf(page, inversion));
}
