import { check, complement, fill } from './patterns.ts';
import type { Pattern, Sweep } from './sweep.ts';
import { iterations, type TestConditions } from './test-definition.ts';

const SHIFTING: Pattern = { kind: 'shifting', value: 0 };

export const blockMove = ({ full }: TestConditions): Sweep[] =>
  [SHIFTING, complement(SHIFTING)].flatMap((pattern) => [
    fill(pattern),
    ...iterations(12, full).map((): Sweep => ({ kind: 'move' })),
    check(pattern),
  ]);
