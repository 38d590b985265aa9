import { ownAddress, walkingOnes } from './addressing.ts';
import { bitFade } from './bit-fade.ts';
import { blockMove } from './block-move.ts';
import { busStress } from './bus-stress.ts';
import { customSweeps } from './custom-sweeps.ts';
import { type CustomTest, STANDARD_TESTS } from './custom-test.ts';
import { manySided } from './many-sided.ts';
import { moduloTwenty } from './modulo-twenty.ts';
import { onesAndZeroes, randomPatterns, rotatingBit, walkingByte } from './moving-inversions.ts';
import { quickScreen } from './quick-screen.ts';
import { randomSequence } from './random-sequence.ts';
import { rowHammer } from './row-hammer.ts';
import type { Procedure, TestDefinition } from './test-definition.ts';

const USUAL = { procedure: 'sweeps', wordBytes: 4 } as const;

/** Tests 0 to 13 bear the names that existing scripts look for, down to "zeroes" and "zeros". */
const TESTS: Readonly<Record<number, TestDefinition>> = {
  0: {
    ...USUAL,
    name: 'Address test, walking ones, 1 CPU',
    sweeps: walkingOnes,
    oneCpu: true,
    displacesErrors: true,
  },
  1: {
    ...USUAL,
    name: 'Address test, own address, 1 CPU',
    sweeps: ownAddress,
    wordBytes: 8,
    oneCpu: true,
  },
  2: { ...USUAL, name: 'Address test, own address', sweeps: ownAddress, wordBytes: 8 },
  3: { ...USUAL, name: 'Moving inversions, ones & zeroes', sweeps: onesAndZeroes },
  4: { ...USUAL, name: 'Moving inversions, 8-bit pattern', sweeps: walkingByte },
  5: { ...USUAL, name: 'Moving inversions, random pattern', sweeps: randomPatterns },
  6: { ...USUAL, name: 'Block move, 64-byte blocks', sweeps: blockMove, displacesErrors: true },
  7: { ...USUAL, name: 'Moving inversions, 32-bit pattern', sweeps: rotatingBit },
  8: { ...USUAL, name: 'Random number sequence', sweeps: randomSequence },
  9: { ...USUAL, name: 'Modulo 20, ones & zeros', sweeps: moduloTwenty },
  10: {
    ...USUAL,
    name: 'Bit fade test, 2 patterns, 1 CPU',
    sweeps: bitFade,
    procedure: 'bitFade',
    oneCpu: true,
  },
  11: { ...USUAL, name: 'Random number sequence, 64-bit', sweeps: randomSequence, wordBytes: 8 },
  12: { ...USUAL, name: 'Random number sequence, 128-bit', sweeps: randomSequence, wordBytes: 16 },
  13: { ...USUAL, name: 'Hammer test', sweeps: rowHammer, procedure: 'hammer' },
  20: { ...USUAL, name: 'Quick screen', sweeps: quickScreen, wordBytes: 8 },
  21: { ...USUAL, name: 'Bus stress', sweeps: busStress, wordBytes: 8 },
  22: {
    ...USUAL,
    name: 'Many-sided hammer test, 1 CPU',
    sweeps: manySided,
    procedure: 'hammer',
    oneCpu: true,
  },
};

export const TEST_NUMBERS: readonly number[] = Object.keys(TESTS).map(Number);

/** The quick screen leads, so that most faults show in seconds. */
export const DEFAULT_TESTS: readonly number[] = [
  20, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 21, 10, 11, 12, 13,
];

/** The number under which errors found before the first test are filed. It cannot be selected. */
export const STARTUP_CHECK = 99;

type CustomTests = readonly CustomTest[];

const customised = (custom: CustomTest): TestDefinition => ({
  ...testDefinition(STANDARD_TESTS[custom.type]),
  name: custom.name,
  cached: custom.cached,
  sweeps: (conditions) => customSweeps(custom, conditions),
});

function findTest(test: number, customTests?: CustomTests): TestDefinition | undefined {
  const custom = customTests?.find((candidate) => candidate.test === test);
  return custom ? customised(custom) : TESTS[test];
}

export function testDefinition(test: number, customTests?: CustomTests): TestDefinition {
  const definition = findTest(test, customTests);
  if (!definition) throw new RangeError(`There is no test ${test}`);
  return definition;
}

/** Also for a test that only another release knows. */
export const testName = (test: number, customTests?: CustomTests): string =>
  findTest(test, customTests)?.name ?? (test === STARTUP_CHECK ? 'Start-up check' : 'Unknown test');

/** Such as `Test 13 [Hammer test]`. */
export const testTitle = (test: number, customTests?: CustomTests): string =>
  `Test ${test} [${testName(test, customTests)}]`;

/** These three also answer for a test that only another release knows. */
export const procedureOf = (test: number, customTests?: CustomTests): Procedure =>
  TESTS[standardTestOf(test, customTests)]?.procedure ?? 'sweeps';

export const displacesErrors = (test: number, customTests?: CustomTests): boolean =>
  TESTS[standardTestOf(test, customTests)]?.displacesErrors ?? false;

export const runsOnOneCpu = (test: number, customTests?: CustomTests): boolean =>
  TESTS[standardTestOf(test, customTests)]?.oneCpu ?? false;

/** The standard test that a custom one varies. Any other test stands for itself. */
export function standardTestOf(test: number, customTests?: CustomTests): number {
  const custom = customTests?.find((candidate) => candidate.test === test);
  return custom ? STANDARD_TESTS[custom.type] : test;
}
