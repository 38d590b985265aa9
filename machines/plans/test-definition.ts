import type { Range } from '../memory/ranges.ts';
import type { Settings } from '../settings/settings.ts';
import type { Sweep, WordBytes } from './sweep.ts';

/** The chart that runs a test's sweeps. */
export type Procedure =
  /** One after another. */
  | 'sweeps'
  /** In pairs of a fill and a check, with a sleep between the two. */
  | 'bitFade'
  /** At full rate with errors held back; then, only if there were any, at the vendors' rate. */
  | 'hammer';

/** All that a test's sweeps may depend on. */
export interface TestConditions {
  readonly seed: number;
  /** False in a shortened first pass. */
  readonly full: boolean;
  /** In the second pass of a hammer test. */
  readonly slowed: boolean;
  readonly claimed: readonly Range[];
  readonly settings: Settings;
}

export interface TestDefinition {
  readonly name: string;
  readonly procedure: Procedure;
  readonly wordBytes: WordBytes;
  readonly oneCpu?: true;
  /** Absent: as MEMCACHE says. */
  readonly cached?: boolean;
  /** Its errors show at other addresses than the faulty ones, so they feed no exclusion list. */
  readonly displacesErrors?: true;
  readonly sweeps: (conditions: TestConditions) => Sweep[];
}

/** 0, 1, … up to a test's iteration count, which a shortened pass cuts to a third. */
export const iterations = (fullCount: number, full: boolean): number[] =>
  Array.from({ length: full ? fullCount : Math.ceil(fullCount / 3) }, (_, index) => index);
