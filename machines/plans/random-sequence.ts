import { check, checkAndInvert, complement, fill, random, randomWord } from './patterns.ts';
import type { Sweep } from './sweep.ts';
import { iterations, type TestConditions } from './test-definition.ts';

export function oneSequence(seed: number): Sweep[] {
  const pattern = random(seed);
  return [fill(pattern), checkAndInvert('up', pattern), check(complement(pattern))];
}

export const randomSequence = ({ seed, full }: TestConditions): Sweep[] =>
  iterations(12, full).flatMap((index) => oneSequence(randomWord(seed, index)));
