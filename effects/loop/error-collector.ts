import type { ErrorSource, Input } from '../../machines/events.ts';
import type { Findings, Tally } from '../../machines/results/mismatch.ts';
import { Sieve } from '../../machines/results/sieve.ts';
import { addTallies } from '../../machines/results/tally.ts';

/** Bare counts wait this long for company, so that a storm does not flood the log. */
const GATHER_MS = 1000;

/** Turns what the CPUs find in one test into few events. */
export class ErrorCollector {
  readonly #sieve: Sieve;
  #unlisted?: Tally;
  #repeats = 0;
  #toldAtMs = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly source: ErrorSource,
    listedInRun: number,
  ) {
    this.#sieve = new Sieve(listedInRun);
  }

  get full(): boolean {
    return this.#sieve.full;
  }

  collect(findings: Findings, nowMs: number, stepIsOver: boolean): Input | undefined {
    const { listed, unlisted: more, repeats: moreRepeats = 0 } = this.#sieve.sift(findings);
    const unlisted = more ? addTallies(this.#unlisted, more) : this.#unlisted;
    const repeats = this.#repeats + moreRepeats;
    const countsAreDue = stepIsOver || nowMs - this.#toldAtMs >= GATHER_MS;
    const tells = listed.length > 0 || (countsAreDue && (unlisted !== undefined || repeats > 0));
    this.#unlisted = tells ? undefined : unlisted;
    this.#repeats = tells ? 0 : repeats;
    if (!tells) return undefined;
    this.#toldAtMs = nowMs;
    return {
      type: 'errors.found',
      ...this.source,
      listed,
      ...(unlisted && { unlisted }),
      ...(repeats > 0 && { repeats }),
    };
  }
}
