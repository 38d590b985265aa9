import type { Job } from '../../effects/engine/engine.ts';
import type { Sweep } from '../../machines/plans/sweep.ts';
import type { Findings, Mismatch } from '../../machines/results/mismatch.ts';
import type { Machine } from './machine.ts';

const READS = /^(?:check|invert|replace|walk|stress)/;
const MOST_LISTED = 256;

export const wrongWord = (cpu: number, address: number, bytes: number, sweep: number): Mismatch => {
  const actual = '8'.padStart(2 * bytes, '0');
  return { cpu, address, expected: '00'.repeat(bytes), actual, reread: actual, sweep };
};

/** Makes up the mismatches of a boot, and enters them in the ledger once they are reported. */
export class PlantedErrors {
  listing = true;
  #listed: Mismatch[] = [];
  #count = 0;
  #provokedCount = 0;
  #readCount = 0;
  #address = 0;
  #isProvoked = false;

  constructor(private readonly machine: Machine) {}

  meet(sweep: Sweep, number: number, { segments, wordBytes }: Job): void {
    if (sweep.kind === 'fill' || number === 0) this.#isProvoked = false;
    if ('stepBytes' in sweep) this.#isProvoked = sweep.accessesPerWindow === undefined;
    const { mishaps, random } = this.machine;
    if (!mishaps.errors || !READS.test(sweep.kind)) return;
    const { from, to, words } = mishaps.errors;
    const read = this.#readCount++;
    if (read < from || read >= to) return;
    const { cpu, start, end } = random.pick(segments);
    const room = this.listing ? MOST_LISTED - this.#listed.length : 0;
    for (let word = 0; word < Math.min(words, room); word++) {
      const offset = words === 1 ? 0 : random.below((end - start) / wordBytes) * wordBytes;
      this.#listed.push(wrongWord(cpu, start + offset, wordBytes, number));
    }
    this.#address = start;
    this.#count += words;
    if (this.#isProvoked) this.#provokedCount += words;
  }

  take(): Findings {
    const listed = this.#listed.splice(0);
    const count = this.#count - listed.length;
    this.machine.ledger.errorCount += this.#count - this.#provokedCount;
    this.machine.ledger.provokedCount += this.#provokedCount;
    this.#count = 0;
    this.#provokedCount = 0;
    if (count === 0) return { listed };
    const where = { lowestAddress: this.#address, highestAddress: this.#address, longestRun: 1 };
    const bits = { bitMask: '8'.padStart(16, '0'), totalBits: count, fewestBits: 1, mostBits: 1 };
    return { listed, unlisted: { count, ...where, ...bits } };
  }
}
