import { type EccBook, NO_ECC_ERRORS } from '../ecc/errors.ts';
import type { Mismatch, Tally } from './mismatch.ts';

export interface MemoryError extends Mismatch {
  readonly pass: number;
  readonly test: number;
  readonly atMs: number;
}

/** Errors counted exactly and listed in part. */
export interface ErrorBook {
  readonly count: number;
  /** Oldest first. */
  readonly listed: readonly MemoryError[];
  /** Over the listed and the unlisted. Absent when there are none. */
  readonly tally?: Tally;
}

export interface TestResult {
  /** How often the test ran to its end, and how often without an error. */
  readonly finished: number;
  readonly passed: number;
  readonly errorCount: number;
}

export interface Results {
  readonly errors: ErrorBook;
  /** Bits that flipped only when hammered faster than memory vendors allow. */
  readonly warnings: ErrorBook;
  readonly ecc: EccBook;
  /** Mismatches not counted because that test had already seen the same bits wrong there. */
  readonly repeatCount: number;
  /** How often there were more errors than room to list them. */
  readonly overflowCount: number;
  readonly skippedCount: number;
  /** How often the run died, and was resumed by a later boot. */
  readonly crashCount: number;
  /** By test number. A test that has neither finished nor failed is absent. */
  readonly tests: Readonly<Record<number, TestResult>>;
}

export const EMPTY_BOOK: ErrorBook = { count: 0, listed: [] };

export const NO_TEST_RESULT: TestResult = { finished: 0, passed: 0, errorCount: 0 };

export const NO_RESULTS: Results = {
  errors: EMPTY_BOOK,
  warnings: EMPTY_BOOK,
  ecc: NO_ECC_ERRORS,
  repeatCount: 0,
  overflowCount: 0,
  skippedCount: 0,
  crashCount: 0,
  tests: {},
};

export const listedCount = ({ errors, warnings }: Results): number =>
  errors.listed.length + warnings.listed.length;
