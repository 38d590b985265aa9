import { randomWord } from './patterns.ts';
import type { Sweep } from './sweep.ts';
import { iterations, type TestConditions } from './test-definition.ts';

const STRIDE_WORDS = 20;

/** The pattern flips at each offset. Else the words between would be rewritten with what they hold. */
const everyOffset = (first: number): Sweep[] =>
  iterations(STRIDE_WORDS, true).flatMap((offset): Sweep[] => {
    const value = offset % 2 === 0 ? first : ~first >>> 0;
    return [
      { kind: 'fillSpaced', offset, value },
      { kind: 'fillBetween', offset, value: ~value >>> 0 },
      { kind: 'checkSpaced', offset, value },
    ];
  });

/** Patterns come with their complements, so that even a shortened pass checks each bit both ways. */
export const bothWays = (value: number): Sweep[] => [value, ~value >>> 0].flatMap(everyOffset);

export const moduloTwenty = ({ seed, full }: TestConditions): Sweep[] =>
  iterations(3, full).flatMap((index) => bothWays(randomWord(seed, index)));
