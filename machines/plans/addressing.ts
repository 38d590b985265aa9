import { check, checkAndInvert, complement, fill } from './patterns.ts';
import type { Pattern, Sweep } from './sweep.ts';

/** The address bits within a page, and then those that tell all pages apart. */
export const walkingOnes = (): Sweep[] => [
  { kind: 'walk' },
  { kind: 'markPages' },
  { kind: 'checkPages' },
  { kind: 'markPages', inverted: true },
  { kind: 'checkPages', inverted: true },
];

const OWN_ADDRESS: Pattern = { kind: 'address', value: 0 };

/** The complement follows because an address leaves most of a word's bits at zero. */
export const ownAddress = (): Sweep[] => [
  fill(OWN_ADDRESS),
  checkAndInvert('up', OWN_ADDRESS),
  check(complement(OWN_ADDRESS)),
];
