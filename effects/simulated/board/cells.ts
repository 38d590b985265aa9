import { alignDown, LINE_BYTES } from '../../../machines/memory/address.ts';
import type { Range } from '../../../machines/memory/ranges.ts';
import type { Model } from '../model.ts';

export const LINE_BITS = LINE_BYTES * 8;

/** One bit of DRAM: the address of its line, and its place in the line from 0 to 511. */
export interface Cell {
  readonly line: number;
  readonly index: number;
}

/** Bit `bit` of the little-endian data that begins at `address`. */
export function cellAt(address: number, bit: number): Cell {
  const byte = address + Math.floor(bit / 8);
  return { line: alignDown(byte, LINE_BYTES), index: (byte % LINE_BYTES) * 8 + (bit % 8) };
}

/** The aligned 64-bit word around a cell, and the cell's bit in it. */
export const wordOfCell = ({ line, index }: Cell): { address: number; bit: number } => ({
  address: line + (index >> 6) * 8,
  bit: index % 64,
});

export const bitIn = (data: Uint8Array, index: number): number =>
  ((data[index >> 3] ?? 0) >> (index % 8)) & 1;

export function flipIn(data: Uint8Array, index: number): void {
  data[index >> 3] = (data[index >> 3] ?? 0) ^ (1 << (index % 8));
}

/** The DRAM array itself, behind the cache and the decoder. Using it takes no time. */
export class Cells {
  readonly #model: Model;
  readonly #memory: Uint8Array;
  readonly #ranges: readonly Range[];

  constructor(model: Model, ranges: readonly Range[]) {
    this.#model = model;
    this.#memory = new Uint8Array(model.memory.buffer);
    this.#ranges = ranges;
  }

  exists(address: number): boolean {
    return this.#ranges.some(([start, end]) => start <= address && address < end);
  }

  /** A live view. */
  line(line: number): Uint8Array {
    const pointer = this.#model.cellsAt(line);
    return this.#memory.subarray(pointer, pointer + LINE_BYTES);
  }

  get(cell: Cell): number {
    return bitIn(this.line(cell.line), cell.index);
  }

  flip(cell: Cell): void {
    flipIn(this.line(cell.line), cell.index);
  }

  set(cell: Cell, value: number): void {
    if (this.get(cell) !== value) this.flip(cell);
  }
}
