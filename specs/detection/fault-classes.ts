import type { SimulationOptions } from '../../effects/simulated/platform.ts';
import { KIB } from '../../machines/memory/address.ts';

export const QUICK_SCREEN = 20;

/** A row of the detection table. */
export interface FaultClass {
  readonly name: string;
  /** What the SPEC leaves out is drawn anew for each placement. */
  readonly spec: string;
  /** Test 20 promises to find every one within this many sweeps. */
  readonly screenedWithin?: number;
  readonly board?: SimulationOptions;
}

/** Small enough for 100,000 runs, and still sixteen times its cache. */
export const SMALL_BOARD = {
  sizeBytes: 64 * KIB,
  cacheBytes: 4 * KIB,
  cpus: 2,
  geometry: { rowBytes: 4 * KIB, banks: 2 },
} as const satisfies SimulationOptions;

/** The refresh window, the threshold and the time at each place are all cut by this factor. */
export const HAMMER_SCALE = 8;

/** With room for the many rows of test 22. */
const HAMMER_BOARD = {
  sizeBytes: 256 * KIB,
  geometry: { ...SMALL_BOARD.geometry, refreshMs: 64 / HAMMER_SCALE },
};

const HAMMER = `hammer:threshold=${139_000 / HAMMER_SCALE}`;

const SPANS = { line: 'within a line', lines: 'between lines', shares: 'across shares' };

const couplings = ['Inversion', 'Idempotent', 'State'].flatMap((kind) =>
  Object.entries(SPANS).map(([span, where]) => ({
    name: `${kind} coupling ${where}`,
    spec: `${kind.toLowerCase()}:span=${span}`,
    screenedWithin: 40,
  })),
);

export const FAULT_CLASSES: readonly FaultClass[] = [
  { name: 'Stuck-at', spec: 'stuck', screenedWithin: 4 },
  { name: 'Transition', spec: 'transition', screenedWithin: 40 },
  { name: 'Decoder: alias', spec: 'alias', screenedWithin: 4 },
  { name: 'Decoder: stuck address bit', spec: 'address-bit', screenedWithin: 4 },
  { name: 'Decoder: no cell', spec: 'no-cell', screenedWithin: 40 },
  { name: 'Decoder: several cells', spec: 'several-cells', screenedWithin: 40 },
  ...couplings,
  { name: 'Read-destructive', spec: 'read-destructive' },
  { name: 'Deceptive read-destructive', spec: 'deceptive-read' },
  { name: 'Neighbourhood pattern', spec: 'neighbourhood' },
  { name: 'Retention', spec: 'retention' },
  { name: 'Bad row', spec: 'row' },
  { name: 'Range that is no memory', spec: 'hole' },
  { name: 'Bad reads in any bit', spec: 'glitch' },
  { name: 'Intermittent data lane', spec: 'lane' },
  { name: 'One bad CPU', spec: 'cpu' },
  { name: 'Row hammer', spec: HAMMER, board: HAMMER_BOARD },
  { name: 'Row hammer behind a tracker', spec: `${HAMMER},tracker=2`, board: HAMMER_BOARD },
];
