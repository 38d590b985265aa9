import { check, fill, ONES, ZEROS } from './patterns.ts';
import type { Sweep } from './sweep.ts';

export const bitFade = (): Sweep[] =>
  [ZEROS, ONES].flatMap((pattern) => [fill(pattern), check(pattern)]);
