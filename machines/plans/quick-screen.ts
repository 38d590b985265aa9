import { check, checkAndInvert, complement, fill, march, ONES, random, ZEROS } from './patterns.ts';
import type { Pattern, Sweep } from './sweep.ts';
import { iterations, type TestConditions } from './test-definition.ts';

/** Nine backgrounds give any two of a line's 512 bits opposite values at least once. */
const BACKGROUNDS = iterations(9, true).map((value): Pattern => ({ kind: 'stripes', value }));

const invert = (pattern: Pattern): Sweep => checkAndInvert('up', pattern);

const replace = (pattern: Pattern, next: Pattern): Sweep => ({ kind: 'replace', pattern, next });

/** No two lines are alike, and each bit is read both ways: aliases and stuck bits show at once. */
const likelyFaults = (pattern: Pattern): Sweep[] => [
  fill(pattern),
  invert(pattern),
  replace(complement(pattern), ZEROS),
];

/** The middle of March C-. Each extra check exposes a read that returns a bit and then spoils it. */
const MARCH: readonly Sweep[] = [
  march('up', ZEROS),
  check(ONES),
  march('up', ONES),
  check(ZEROS),
  march('down', ZEROS),
  march('down', ONES),
];

/** Each write also checks what was there before, which saves a sweep for each background. */
const withinLines = BACKGROUNDS.flatMap((background, index) => [
  replace(BACKGROUNDS[index - 1] ?? ZEROS, background),
  invert(background),
  invert(complement(background)),
]);

export const quickScreen = ({ seed }: TestConditions): Sweep[] => [
  ...likelyFaults(random(seed)),
  ...MARCH,
  ...withinLines,
  ...BACKGROUNDS.slice(-1).map(check),
];
