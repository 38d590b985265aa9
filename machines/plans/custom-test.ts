/** A line of the file that TESTCFGFILE names. */

/** Each type, with the standard test that it varies. */
export const STANDARD_TESTS = {
  ADDRWALK1: 0,
  ADDROWN: 2,
  MOVINV8: 4,
  BLKMOV: 6,
  MOVINV32: 7,
  RNDNUM32: 8,
  MOD20: 9,
  BITFADE: 10,
  RNDNUM64: 11,
  RNDNUM128: 12,
  HAMMER: 13,
} as const;

export type CustomType = keyof typeof STANDARD_TESTS;

export const CUSTOM_TYPES = Object.keys(STANDARD_TESTS) as CustomType[];

/** Clear of the standard tests, so that a number means one thing in every log and report. */
export const FIRST_CUSTOM_TEST = 100;

export const CUSTOM_TEST_NUMBERS: readonly number[] = Array.from(
  { length: 64 },
  (_, place) => FIRST_CUSTOM_TEST + place,
);

/** What the line leaves at its default is absent. */
export interface CustomTest {
  readonly test: number;
  readonly name: string;
  readonly type: CustomType;
  readonly pattern?: number | 'random' | 'walking';
  readonly iterations?: number;
  readonly cached?: boolean;
}
