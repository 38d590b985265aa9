import type { Findings, Mismatch, Tally } from '../../../machines/results/mismatch.ts';
import { addTallies, countBits } from '../../../machines/results/tally.ts';

const BITS_IN_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => countBits(BigInt(byte)));

/** A line, or a 32-bit word, that failed its check. The three pointers lead into `memory`. */
export interface FailedCheck {
  readonly memory: Uint8Array;
  readonly address: number;
  readonly bytes: number;
  readonly expected: number;
  readonly actual: number;
  readonly reread: number;
}

/** What the CPU was doing when a check failed. */
export interface Circumstances {
  readonly sweep: number;
  readonly wordBytes: number;
  readonly downward: boolean;
  readonly listing: boolean;
}

const littleEndianHex = (bytes: Uint8Array): string =>
  Buffer.from(bytes).reverse().toString('hex').toUpperCase();

const emptyTotals = () => ({
  count: 0,
  lowestAddress: Infinity,
  highestAddress: 0,
  totalBits: 0,
  fewestBits: Infinity,
  mostBits: 0,
  longestRun: 0,
});

/** One CPU's bounded list. The overflow is tallied without BigInts, so that a storm stays quick. */
export class CpuFindings {
  readonly #cpu: number;
  readonly #capacity: number;
  readonly #wrongLanes = new Uint8Array(8);
  #listed: Mismatch[] = [];
  #totals = emptyTotals();
  #run = { sweep: -1, address: 0, length: 0 };

  constructor(cpu: number, capacity: number) {
    this.#cpu = cpu;
    this.#capacity = capacity;
  }

  add(check: FailedCheck, { sweep, wordBytes, downward, listing }: Circumstances): void {
    const width = Math.min(wordBytes, check.bytes);
    for (let passed = 0; passed < check.bytes; passed += width) {
      const offset = downward ? check.bytes - width - passed : passed;
      const address = check.address + offset;
      const listed = listing && this.#listed.length < this.#capacity;
      let bits = 0;
      for (let byte = offset; byte < offset + width; byte++) {
        const wrong =
          (check.memory[check.expected + byte] ?? 0) ^ (check.memory[check.actual + byte] ?? 0);
        if (wrong === 0) continue;
        bits += BITS_IN_BYTE[wrong] ?? 0;
        const lane = (check.address + byte) % 8;
        if (!listed) this.#wrongLanes[lane] = (this.#wrongLanes[lane] ?? 0) | wrong;
      }
      if (bits === 0) continue;
      if (listed) this.#list(check, offset, width, sweep);
      else this.#tally(address, width, sweep, bits);
    }
  }

  take(): Findings {
    const listed = this.#listed.splice(0);
    if (this.#totals.count === 0) return { listed };
    const unlisted = { ...this.#totals, bitMask: littleEndianHex(this.#wrongLanes) };
    this.#totals = emptyTotals();
    this.#wrongLanes.fill(0);
    this.#run.sweep = -1;
    return { listed, unlisted };
  }

  #list(check: FailedCheck, offset: number, width: number, sweep: number): void {
    const word = (pointer: number): string =>
      littleEndianHex(check.memory.subarray(pointer + offset, pointer + offset + width));
    this.#listed.push({
      cpu: this.#cpu,
      address: check.address + offset,
      expected: word(check.expected),
      actual: word(check.actual),
      reread: word(check.reread),
      sweep,
    });
  }

  #tally(address: number, width: number, sweep: number, bits: number): void {
    const run = this.#run;
    const adjacent = run.sweep === sweep && Math.abs(address - run.address) === width;
    this.#run = { sweep, address, length: adjacent ? run.length + 1 : 1 };
    const totals = this.#totals;
    totals.count++;
    totals.lowestAddress = Math.min(totals.lowestAddress, address);
    totals.highestAddress = Math.max(totals.highestAddress, address);
    totals.totalBits += bits;
    totals.fewestBits = Math.min(totals.fewestBits, bits);
    totals.mostBits = Math.max(totals.mostBits, bits);
    totals.longestRun = Math.max(totals.longestRun, this.#run.length);
  }
}

export function joinFindings(parts: readonly Findings[]): Findings {
  const listed = parts.flatMap((part) => part.listed);
  const unlisted = parts
    .flatMap((part) => part.unlisted ?? [])
    .reduce<Tally | undefined>(addTallies, undefined);
  return unlisted ? { listed, unlisted } : { listed };
}
