import { checkWord, fence, flushLine, storeWord } from './line';
import { PAGE_BYTES, WORD_BYTES } from './sizes';

function storePastCache(address: u64, word: u32): void {
  storeWord(address, word);
  flushLine(address);
  fence();
}

/** If an address bit is dead, the word that differs only in that bit lands on the anchor. */
function walkFrom(anchor: u64, word: u32): void {
  for (let offset = WORD_BYTES; offset < PAGE_BYTES; offset <<= 1) {
    storePastCache(anchor, word);
    storePastCache(anchor + offset, ~word);
    checkWord(anchor, word);
    checkWord(anchor + offset, ~word);
  }
}

export function walk(page: u64): void {
  walkFrom(page, 0);
  walkFrom(page, u32.MAX_VALUE);
}
