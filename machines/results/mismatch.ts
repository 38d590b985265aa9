/** A word that did not hold what was written. Data is upper-case hex, two digits a byte. */
export interface Mismatch {
  readonly cpu: number;
  /** Of the word, aligned to its width. */
  readonly address: number;
  readonly expected: string;
  readonly actual: string;
  /** The word read again, past the cache: `expected` after a bad read, else the cell is wrong. */
  readonly reread: string;
  /** Which sweep of its test saw it, from 0. */
  readonly sweep: number;
}

/** Exact totals over some mismatches, whether or not each one is listed. */
export interface Tally {
  readonly count: number;
  readonly lowestAddress: number;
  readonly highestAddress: number;
  /** The wrong bits by their place in the aligned 64-bit word, that is by data line. 16 digits. */
  readonly bitMask: string;
  /** Wrong bits: in all words together, and in the best and the worst word. */
  readonly totalBits: number;
  readonly fewestBits: number;
  readonly mostBits: number;
  /** The most adjacent words that were wrong. */
  readonly longestRun: number;
}

/** What the CPUs have found since they were last asked. */
export interface Findings {
  readonly listed: readonly Mismatch[];
  /** Those for which there was no room in a list. */
  readonly unlisted?: Tally;
}
