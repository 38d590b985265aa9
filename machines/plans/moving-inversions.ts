import {
  check,
  checkAndInvert,
  complement,
  fill,
  march,
  ONES,
  randomWord,
  solid,
  ZEROS,
} from './patterns.ts';
import type { Pattern, Sweep } from './sweep.ts';
import { iterations, type TestConditions } from './test-definition.ts';

export const movingInversions = (pattern: Pattern): Sweep[] => [
  fill(pattern),
  checkAndInvert('up', pattern),
  checkAndInvert('down', complement(pattern)),
];

/**
 * The textbook's guarantees need writes that reach DRAM in order, and a look at what the last
 * sweep left. That is slower, so only this test pays for it: the others are there for their data.
 */
export const onesAndZeroes = (): Sweep[] =>
  [ZEROS, ONES].flatMap((pattern) => [
    fill(pattern),
    march('up', pattern),
    march('down', complement(pattern)),
    check(pattern),
  ]);

/** A shortened pass still visits all eight bits, but with the walking one alone. */
export function walkingByte({ full }: TestConditions): Sweep[] {
  const walkingOne = iterations(8, true).map((bit) => solid(0x01010101 << bit));
  const patterns = full ? [...walkingOne, ...walkingOne.map(complement)] : walkingOne;
  return patterns.flatMap(movingInversions);
}

export const randomPatterns = ({ seed, full }: TestConditions): Sweep[] =>
  iterations(60, full).flatMap((index) => movingInversions(solid(randomWord(seed, index))));

/** A shortened pass spreads its starting positions over the word. */
export const rotatingBit = ({ full }: TestConditions): Sweep[] =>
  iterations(32, full).flatMap((index) =>
    movingInversions({ kind: 'rotating', value: full ? index : index * 3 }),
  );
