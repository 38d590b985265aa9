import { check, checkAndInvert, complement, fill, random, randomWord } from './patterns.ts';
import type { Sweep } from './sweep.ts';
import { iterations, type TestConditions } from './test-definition.ts';

export const randomSequence = ({ seed, full }: TestConditions): Sweep[] =>
  iterations(12, full).flatMap((index) => {
    const pattern = random(randomWord(seed, index));
    return [fill(pattern), checkAndInvert('up', pattern), check(complement(pattern))];
  });
