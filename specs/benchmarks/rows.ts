// Which sweeps are measured, and against what. They come from the tests' own plans.
import { TEST_NUMBERS, testDefinition } from '../../machines/plans/catalogue.ts';
import { checkAndInvert, fill, march, ONES, solid, ZEROS } from '../../machines/plans/patterns.ts';
import type { Direction, Sweep } from '../../machines/plans/sweep.ts';
import { DEFAULT_SETTINGS } from '../../machines/settings/settings.ts';
import type { Loop } from './loops.ts';

/**
 * The tests whose every kernel must come close to its limit. The first to use a kernel gives its
 * row the data, so test 5 leads: some CPUs write zeros faster than anything else.
 */
const TESTS_AT_THE_LIMIT = [5, 2, 3, 4, 7, 8, 11, 12, 20];

/** The fastest of a yardstick's loops counts. */
export const YARDSTICKS = {
  'fill limit': [
    'fill, cached',
    'fill, prefetching',
    'fill, prefetching twice',
    'fill, streaming',
    'fill, memset',
  ],
  'read limit': ['read, plain', 'read, prefetching', 'read, prefetching twice'],
  'read-modify-write limit': [
    'modify, cached',
    'modify, prefetching',
    'modify, prefetching twice',
    'modify, streaming',
  ],
  'plain read-modify-write': ['modify, cached', 'modify, streaming'],
  'scalar random fill': ['random fill'],
  'scalar random check': ['random check'],
  'scalar random invert': ['random invert'],
  'scalar block move': ['block move'],
  'scalar modulo 20': ['modulo 20'],
} as const satisfies Record<string, readonly Loop[]>;

export type Yardstick = keyof typeof YARDSTICKS;

export interface Row {
  readonly name: string;
  /** Leaves in memory what `sweeps` expect there. It is not timed. */
  readonly preparation: readonly Sweep[];
  readonly sweeps: readonly Sweep[];
  /** The least ratio to each yardstick. */
  readonly goals: readonly (readonly [Yardstick, number | undefined])[];
}

export const firstPassOf = (test: number): Sweep[] =>
  testDefinition(test).sweeps({
    seed: 1,
    full: false,
    slowed: false,
    claimed: [],
    settings: DEFAULT_SETTINGS,
  });

const YARDSTICKS_BY_KIND = {
  fill: ['fill limit', 'scalar random fill'],
  check: ['read limit', 'scalar random check'],
  invert: ['read-modify-write limit', 'scalar random invert'],
  replace: ['read-modify-write limit', 'scalar random invert'],
} as const;

type PatternSweep = Extract<Sweep, { pattern: unknown }>;

/** Where the data is zeros or ones whatever the test, the row writes ones. */
function withoutZeros(sweep: PatternSweep): PatternSweep {
  if (sweep.kind === 'invert' && sweep.ordered) return { ...sweep, pattern: ZEROS };
  return sweep.kind === 'replace' && sweep.next === ZEROS ? { ...sweep, next: ONES } : sweep;
}

/** Zeros leave some caches faster than other data. An ordered sweep passes the cache by. */
const orderedToZeros = (direction: Direction): Row => ({
  name: `invert solid ${direction} ordered to zeros`,
  preparation: [fill(ONES)],
  sweeps: [march(direction, ONES)],
  goals: [
    ['plain read-modify-write', 0.9],
    ['read-modify-write limit', undefined],
  ],
});

/** As in a test. Memory that was last streamed to takes streaming stores faster than a test finds it. */
const BEFORE_A_FILL = [fill(solid(1)), checkAndInvert('up', solid(1))];

function patternRow(sweep: PatternSweep, test: number): Row {
  const [limit, scalar] = YARDSTICKS_BY_KIND[sweep.kind];
  const words = [
    ...[sweep.kind, sweep.pattern.kind],
    ...(sweep.kind === 'replace' ? ['by', sweep.next.kind] : []),
    ...(sweep.kind === 'invert' ? [sweep.direction, ...(sweep.ordered ? ['ordered'] : [])] : []),
  ];
  return {
    name: words.join(' '),
    preparation: sweep.kind === 'fill' ? BEFORE_A_FILL : [fill(sweep.pattern)],
    sweeps: [sweep],
    goals: [
      [limit, TESTS_AT_THE_LIMIT.includes(test) ? 0.9 : undefined],
      ...(sweep.pattern.kind === 'random' ? [[scalar, 3] as const] : []),
    ],
  };
}

function patternRows(): Row[] {
  const others = TEST_NUMBERS.filter((test) => testDefinition(test).procedure !== 'hammer');
  const rows = [...TESTS_AT_THE_LIMIT, ...others].flatMap((test) =>
    firstPassOf(test).flatMap((sweep) =>
      'pattern' in sweep ? [patternRow(withoutZeros(sweep), test)] : [],
    ),
  );
  return rows.filter(({ name }, index) => rows.findIndex((row) => row.name === name) === index);
}

export const ROWS: readonly Row[] = [
  ...patternRows(),
  orderedToZeros('up'),
  orderedToZeros('down'),
  {
    name: 'block move',
    preparation: [],
    sweeps: [{ kind: 'move' }],
    goals: [['scalar block move', 1]],
  },
  {
    name: 'modulo 20, three sweeps',
    preparation: [],
    sweeps: firstPassOf(9).slice(0, 3),
    goals: [['scalar modulo 20', 1]],
  },
  {
    name: 'bus stress, no pauses',
    preparation: firstPassOf(21).slice(0, 1),
    sweeps: firstPassOf(21).slice(1, 2),
    goals: [['read limit', undefined]],
  },
  { name: 'address walk, sampled', preparation: [], sweeps: firstPassOf(0), goals: [] },
];
