import { SpdBytes } from './bytes.ts';
import { decodeDdr2 } from './ddr2.ts';
import { decodeDdr3 } from './ddr3.ts';
import { decodeDdr4 } from './ddr4.ts';
import { decodeDdr5 } from './ddr5.ts';
import type { Generation, Module } from './module.ts';

/** `leastBytes` reach to the end of the checksum. `wholeBytes` also hold all that is decoded. */
export const LAYOUTS = {
  DDR2: { leastBytes: 64, wholeBytes: 128, decode: decodeDdr2 },
  DDR3: { leastBytes: 128, wholeBytes: 256, decode: decodeDdr3 },
  DDR4: { leastBytes: 256, wholeBytes: 512, decode: decodeDdr4 },
  DDR5: { leastBytes: 512, wholeBytes: 1024, decode: decodeDdr5 },
} as const;

const GENERATIONS: Readonly<Record<number, Generation>> = {
  8: 'DDR2',
  11: 'DDR3',
  12: 'DDR4',
  18: 'DDR5',
};

export const generationOf = (bytes: ArrayLike<number>): Generation | undefined =>
  GENERATIONS[bytes[2] ?? 0];

/** Undefined for another kind of memory, and for a dump that ends before its checksum. */
export function decodeSpd(bytes: Uint8Array): Module | undefined {
  const generation = generationOf(bytes);
  if (!generation || bytes.length < LAYOUTS[generation].leastBytes) return undefined;
  return LAYOUTS[generation].decode(new SpdBytes(bytes));
}
