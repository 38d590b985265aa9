import { randomWord } from './patterns.ts';
import type { Sweep } from './sweep.ts';
import { iterations, type TestConditions } from './test-definition.ts';

const STRIDE_WORDS = 20;

const everyOffset = (value: number): Sweep[] =>
  iterations(STRIDE_WORDS, true).flatMap((offset): Sweep[] => [
    { kind: 'fillSpaced', offset, value },
    { kind: 'fillBetween', offset, value: ~value >>> 0 },
    { kind: 'checkSpaced', offset, value },
  ]);

/** Patterns come with their complements, so that even a shortened pass checks each bit both ways. */
export const moduloTwenty = ({ seed, full }: TestConditions): Sweep[] =>
  iterations(3, full).flatMap((index) => {
    const value = randomWord(seed, index);
    return [value, ~value >>> 0].flatMap(everyOffset);
  });
