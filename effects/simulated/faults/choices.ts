import { isDeepStrictEqual } from 'node:util';
import { alignDown, hexAddress, LINE_BYTES } from '../../../machines/memory/address.ts';
import { clip, type Range, slice, totalBytes } from '../../../machines/memory/ranges.ts';
import { type Cell, cellAt, LINE_BITS } from '../board/cells.ts';
import type { Random } from '../random.ts';

/** A SPEC that cannot be used. The message is for the user. */
export class FaultSpecError extends Error {}

const NUMBER = /^(0x[0-9a-f]+|\d+(\.\d+)?(e-?\d+)?)$/i;
const PLACEMENT_ATTEMPTS = 1000;

/** The parameters of one SPEC: those given are checked, those left out are drawn from the seed. */
export class Choices {
  /** The memory in which the fault may lie. */
  readonly ranges: readonly Range[];
  readonly #given: ReadonlyMap<string, string>;
  readonly #random: Random;
  readonly #chosen = new Map<string, string | undefined>();

  constructor(given: ReadonlyMap<string, string>, ranges: readonly Range[], random: Random) {
    this.#given = given;
    this.ranges = ranges;
    this.#random = random;
  }

  /** Every parameter asked for so far, with its value as a SPEC would give it. */
  chosen(): ReadonlyMap<string, string | undefined> {
    return this.#chosen;
  }

  isGiven(name: string): boolean {
    return this.#given.has(name);
  }

  oneOf<Option extends string | number>(
    name: string,
    options: readonly Option[],
    fallback = this.#random.pick(options),
  ): Option {
    const text = this.#given.get(name) ?? String(fallback);
    const option = options.find((candidate) => String(candidate) === text);
    if (option === undefined) this.#reject(name, `one of ${options.join(', ')}`);
    this.#chosen.set(name, text);
    return option;
  }

  /** As `oneOf`, for a parameter that only steers later draws and so is no part of the result. */
  hint<Option extends string>(name: string, options: readonly Option[]): Option {
    const option = this.oneOf(name, options);
    this.#chosen.set(name, undefined);
    return option;
  }

  level(name: string): number {
    return this.oneOf(name, [0, 1]);
  }

  /** The level at which a transition ends. */
  edge(name: string): number {
    return this.oneOf(name, ['fall', 'rise']) === 'rise' ? 1 : 0;
  }

  number(name: string, low: number, high: number, fallback: number): number {
    const value = this.#parse(name) ?? fallback;
    if (!(low <= value && value <= high)) this.#reject(name, `a number from ${low} to ${high}`);
    this.#chosen.set(name, String(value));
    return value;
  }

  integer(name: string, low: number, high: number, fallback?: number): number {
    const value = this.number(
      name,
      low,
      high,
      fallback ?? low + this.#random.below(high - low + 1),
    );
    if (!Number.isInteger(value)) this.#reject(name, 'a whole number');
    return value;
  }

  line(name: string, placement: Placement = {}): number {
    const line = alignDown(this.#address(name, placement), LINE_BYTES);
    this.#chosen.set(name, hexAddress(line));
    return line;
  }

  cell(addressName = 'address', bitName = 'bit', placement: Placement = {}, other?: Cell): Cell {
    const address = this.#address(addressName, placement);
    this.#chosen.set(addressName, hexAddress(address));
    // The bit stays within the aligned 64-bit word, so that it cannot leave the line.
    const highestBit = 63 - (address % 8) * 8;
    const isFree = (bit: number): boolean => !isDeepStrictEqual(cellAt(address, bit), other);
    const drawn = this.#random.below(highestBit + 1);
    const bit = this.integer(bitName, 0, highestBit, isFree(drawn) ? drawn : drawn ^ 1);
    if (!isFree(bit)) this.#reject(bitName, 'another cell than the victim');
    return cellAt(address, bit);
  }

  /** A cell that is no parameter. */
  anyCell(random: Random): Cell {
    const line = alignDown(drawWord(this.ranges, random), LINE_BYTES);
    return { line, index: random.below(LINE_BITS) };
  }

  #address(name: string, { fits = () => true, within = this.ranges, rule }: Placement): number {
    const given = this.#parse(name);
    if (given === undefined) {
      for (let attempt = 0; attempt < PLACEMENT_ATTEMPTS && within.length > 0; attempt++) {
        const address = drawWord(within, this.#random);
        if (fits(address)) return address;
      }
      throw new FaultSpecError(`the memory is too small to place ${name} ${rule ?? 'in it'}`);
    }
    if (!Number.isInteger(given) || clip(this.ranges, [given, given + 1]).length === 0) {
      const [low, high] = [this.ranges[0]?.[0] ?? 0, this.ranges.at(-1)?.[1] ?? 1];
      this.#reject(name, `in free memory, from ${hexAddress(low)} to ${hexAddress(high - 1)}`);
    }
    if (!fits(given)) this.#reject(name, rule ?? 'elsewhere');
    return given;
  }

  #parse(name: string): number | undefined {
    const text = this.#given.get(name);
    if (text !== undefined && !NUMBER.test(text)) this.#reject(name, 'a number');
    return text === undefined ? undefined : Number(text);
  }

  #reject(name: string, requirement: string): never {
    const given = JSON.stringify(this.#given.get(name));
    throw new FaultSpecError(`${name} must be ${requirement}, not ${given}`);
  }
}

export interface Placement {
  /** Where to draw an address that is left out. */
  readonly within?: readonly Range[];
  /** What any address must satisfy, whether drawn or given. */
  readonly fits?: (address: number) => boolean;
  /** `fits` in words, for an error. */
  readonly rule?: string;
}

function drawWord(ranges: readonly Range[], random: Random): number {
  const offset = random.below(totalBytes(ranges) / 8) * 8;
  return slice(ranges, [offset, offset + 8])[0]?.[0] ?? 0;
}
