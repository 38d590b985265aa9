import type { Direction, Pattern, Sweep } from './sweep.ts';

export const solid = (value: number): Pattern => ({ kind: 'solid', value: value >>> 0 });

export const random = (seed: number): Pattern => ({ kind: 'random', value: seed });

export const ZEROS = solid(0);
export const ONES = solid(0xffffffff);

export const complement = ({ kind, value, inverted }: Pattern): Pattern =>
  inverted ? { kind, value } : { kind, value, inverted: true };

export const fill = (pattern: Pattern): Sweep => ({ kind: 'fill', pattern });

export const check = (pattern: Pattern): Sweep => ({ kind: 'check', pattern });

export const checkAndInvert = (direction: Direction, pattern: Pattern): Sweep => ({
  kind: 'invert',
  direction,
  pattern,
});

/** A March element: as `checkAndInvert`, with each write in DRAM before the next read. */
export const march = (direction: Direction, pattern: Pattern): Sweep => ({
  kind: 'invert',
  direction,
  pattern,
  ordered: true,
});

/** The `index`th random 32-bit word of a seed: a Weyl sequence through MurmurHash3's finaliser. */
export function randomWord(seed: number, index: number): number {
  let word = (seed + Math.imul(index + 1, 0x9e3779b9)) | 0;
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}
