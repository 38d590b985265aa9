// Modulo 20: every twentieth word is watched while the words between are written.
import { prefetchAbove } from './ahead';
import { checkWord, storeFourWords, storeWord } from './line';
import { WORD_BYTES } from './sizes';

const SPACING_BYTES: u64 = 20 * WORD_BYTES;

function firstSpaced(start: u64, offset: u64): u64 {
  return start + ((offset * WORD_BYTES + SPACING_BYTES - (start % SPACING_BYTES)) % SPACING_BYTES);
}

function fillWords(start: u64, end: u64, word: u32): void {
  for (let address = start; address < end; address += WORD_BYTES) storeWord(address, word);
}

export function fillSpaced(start: u64, end: u64, offset: u64, word: u32): void {
  for (let address = firstSpaced(start, offset); address < end; address += SPACING_BYTES) {
    prefetchAbove(address);
    storeWord(address, word);
  }
}

export function fillBetween(start: u64, end: u64, offset: u64, word: u32): void {
  let spaced = firstSpaced(start, offset);
  fillWords(start, spaced, word);
  for (; spaced + SPACING_BYTES <= end; spaced += SPACING_BYTES) {
    prefetchAbove(spaced);
    // Nineteen words: the last store overlaps the one before it.
    storeFourWords(spaced + 4, word);
    storeFourWords(spaced + 20, word);
    storeFourWords(spaced + 36, word);
    storeFourWords(spaced + 52, word);
    storeFourWords(spaced + 64, word);
  }
  fillWords(spaced + WORD_BYTES, end, word);
}

export function checkSpaced(start: u64, end: u64, offset: u64, word: u32): void {
  for (let address = firstSpaced(start, offset); address < end; address += SPACING_BYTES) {
    prefetchAbove(address);
    checkWord(address, word);
  }
}
