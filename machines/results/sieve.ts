import type { Findings, Mismatch } from './mismatch.ts';
import { addTallies, tallyOf, wrongBits } from './tally.ts';

/** These bound the log and the heap in an error storm. */
const MOST_LISTED_IN_TEST = 500;
export const MOST_LISTED_IN_RUN = 5000;

export interface Sifted extends Findings {
  readonly repeats?: number;
}

/**
 * Sorts the mismatches of one test into new errors and repeats, which have the same address and
 * the same wrong bits. Once it is full it cannot tell, and counts all that it has not seen.
 */
export class Sieve {
  readonly #seen = new Set<string>();
  #room: number;

  /** `listedInRun` is how many errors and warnings the run has listed before this test. */
  constructor(listedInRun: number) {
    this.#room = MOST_LISTED_IN_RUN - listedInRun;
  }

  get full(): boolean {
    return this.#seen.size >= MOST_LISTED_IN_TEST;
  }

  sift(findings: Findings): Sifted {
    const listed: Mismatch[] = [];
    const overflow: Mismatch[] = [];
    let repeats = 0;
    for (const mismatch of findings.listed) {
      const key = `${mismatch.address} ${wrongBits(mismatch)}`;
      if (this.#seen.has(key)) {
        repeats++;
      } else if (this.full) {
        overflow.push(mismatch);
      } else {
        this.#seen.add(key);
        (this.#room-- > 0 ? listed : overflow).push(mismatch);
      }
    }
    const unlisted = findings.unlisted
      ? addTallies(tallyOf(overflow), findings.unlisted)
      : tallyOf(overflow);
    return { listed, ...(unlisted && { unlisted }), ...(repeats > 0 && { repeats }) };
  }
}
