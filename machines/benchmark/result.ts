import { KIB } from '../memory/address.ts';

/** What a person can choose, in the order in which the menu offers it. */
export const CHOICES = {
  method: ['blockSize', 'stepSize'],
  access: ['read', 'write'],
  widthBits: [8, 16, 32, 64],
} as const;

export type Setup = { readonly [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };

/** The size is that of the block or of the step. */
export type Point = readonly [sizeBytes: number, bytesPerSecond: number];

/** One benchmark. Saved files hold these fields, so each keeps its name and meaning. */
export interface BenchmarkResult extends Setup {
  /** `YYYY-MM-DD HH:MM:SS`. */
  readonly date: string;
  readonly cpuName: string;
  readonly ramBytes: number;
  /** The largest block, which is also the one that the steps go through. */
  readonly blockBytes: number;
  /** By rising size. */
  readonly points: readonly Point[];
}

export const FILE_PROBLEMS = [
  'damagedResult',
  'foreignResult',
  'newerResult',
  'unreadResult',
] as const;

export type FileProblem = (typeof FILE_PROBLEMS)[number];

/** A file in the benchmark's folder. */
export type SavedResult =
  | { readonly name: string; readonly result: BenchmarkResult }
  | { readonly name: string; readonly problem: FileProblem; readonly cause?: string };

const SMALLEST_BLOCK_BYTES = KIB;
const LONGEST_STEP_BYTES = 4 * KIB;

/** The sizes to measure: each is twice the one before. */
export function sizesOf({ method, widthBits, blockBytes }: BenchmarkResult): number[] {
  const [first, last] =
    method === 'blockSize'
      ? [SMALLEST_BLOCK_BYTES, blockBytes]
      : [widthBits / 8, LONGEST_STEP_BYTES];
  const sizes: number[] = [];
  for (let size = first; size <= last; size *= 2) sizes.push(size);
  return sizes;
}
