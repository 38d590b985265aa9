/** What a seed stands for: a machine, a config, and what goes wrong in each boot. Only data. */

import { createRandom, type Random } from '../../effects/simulated/random.ts';
import type { ScriptedKey } from '../../effects/simulated/timeline.ts';
import { type Cpu, INSTRUCTION_SETS, type MemoryNode } from '../../machines/hardware/system.ts';
import { GIB, MIB } from '../../machines/memory/address.ts';
import { type Config, drawConfig, drawKeys } from './habits.ts';
import { type Descriptor, drawMap } from './memory-map.ts';
import { chance, oneOf } from './odds.ts';

export interface Mishaps {
  readonly deadCpus?: readonly number[];
  /** They answer their start, and take up no work. */
  readonly idleCpus?: readonly number[];
  /** It stops inside a kernel, in the first job from number `job` on that gives it work. */
  readonly pause?: { readonly cpu: number; readonly job: number; readonly lengthMs: number };
  /** The clock moves by so much during that turn of work. */
  readonly jumps?: readonly (readonly [turn: number, byMs: number])[];
  /** The share of pages' claims that the firmware refuses. */
  readonly refusals?: number;
  /** So many words are wrong in each sweep that reads, from the one numbered `from` up to `to`. */
  readonly errors?: { readonly from: number; readonly to: number; readonly words: number };
  readonly heapIsFaulty?: boolean;
  /** Counted in writes, and in the retries that a failing stick refuses. */
  readonly outage?: {
    readonly kind: 'fills' | 'fails' | 'vanishes';
    readonly from: number;
    readonly to: number;
  };
  /** In that write, of which a fraction arrives, or in that turn of work. */
  readonly cut?:
    | { readonly write: number; readonly fraction: number; readonly wholeLines: boolean }
    | { readonly turn: number };
  readonly keys?: readonly ScriptedKey[];
}

export interface World {
  readonly seed: number;
  readonly map: readonly Descriptor[];
  /** The first one boots. A firmware without MP Services lists no other. */
  readonly cpus: readonly Cpu[];
  readonly nodes?: readonly MemoryNode[];
  readonly instructionSetCount: number;
  /** Of one CPU. */
  readonly bytesPerMs: number;
  /** Absent without a clock. */
  readonly year?: number;
  readonly screen: 'none' | 'text' | 'graphics';
  readonly config: Config;
  readonly boots: readonly Mishaps[];
}

const TIB = 1024 * GIB;
const DAY_MS = 86_400_000;

/** Small numbers are likelier, so that short runs meet their mishaps too. */
const early = (random: Random, limit: number): number => Math.floor(limit ** random.fraction()) - 1;

function drawCpuMishaps(random: Random, cpus: readonly Cpu[]): Mishaps {
  const workers = cpus.slice(1).map(([id]) => id);
  if (workers.length === 0) return {};
  const some = () => (chance(random, 0.3) ? workers : [random.pick(workers)]);
  const lengthMs = random.pick([40, 900, 4000, 7000, 20_000, 45_000, Infinity, Infinity]);
  return {
    ...(chance(random, 0.12) && { deadCpus: some() }),
    ...(chance(random, 0.06) && { idleCpus: some() }),
    ...(chance(random, 0.25) && {
      pause: { cpu: random.pick(workers), job: early(random, 40), lengthMs },
    }),
  };
}

function drawMishaps(random: Random, cpus: readonly Cpu[], isLast: boolean): Mishaps {
  const span = (limit: number) => {
    const from = early(random, limit);
    return { from, to: from + random.pick([1, 2, 6, Infinity]) };
  };
  const jump = () =>
    [early(random, 60), random.pick([-DAY_MS, -3000, 6000, 40_000, 400 * DAY_MS])] as const;
  const words = oneOf(random, [30, 1], [6, 5], [1, 300], [1, 1e9]);
  const kind = random.pick(['fills', 'fails', 'vanishes'] as const);
  const cut = chance(random, 0.3)
    ? { turn: early(random, 60) }
    : { write: random.below(24), fraction: random.fraction(), wholeLines: chance(random, 0.5) };
  return {
    ...drawCpuMishaps(random, cpus),
    ...(chance(random, 0.2) && { jumps: [jump(), jump()] }),
    ...(chance(random, 0.15) && { refusals: random.pick([0.02, 0.3, 0.7, 1]) }),
    ...(chance(random, 0.3) && { errors: { ...span(30), words } }),
    ...(chance(random, 0.02) && { heapIsFaulty: true }),
    ...(chance(random, 0.2) && { outage: { kind, ...span(30) } }),
    ...((!isLast || chance(random, 0.1)) && { cut }),
    ...(chance(random, 0.25) && { keys: drawKeys(random) }),
  };
}

/** They overlap, leave memory and CPUs out, and end inside pages. */
function drawNodes(random: Random, map: readonly Descriptor[], cpus: readonly Cpu[]): MemoryNode[] {
  const address = () => {
    const [start, end] = random.pick(map);
    return start + random.below(end - start);
  };
  const range = (a = address(), b = address()) => [Math.min(a, b), Math.max(a, b)] as const;
  return Array.from({ length: 2 + random.below(3) }, (_, id) => ({
    id,
    cpus: cpus.filter(() => chance(random, 0.4)).map(([cpu]) => cpu),
    ranges: [range(), range()],
  }));
}

export function drawWorld(seed: number): World {
  const random = createRandom(createRandom(seed).word());
  const sizeBytes = oneOf(random, [1, MIB / 16], [2, 40 * MIB], [12, 8 * GIB], [3, 16 * TIB]);
  const pieces = oneOf(random, [20, 1], [170, 12], [8, 300], [1, 3000], [0.2, 30_000]);
  const cpuCount = oneOf(random, [15, 1], [30, 2], [40, 6], [10, 28], [2, 300], [2, 1024]);
  const threads = random.pick([1, 1, 2]);
  const cpus = Array.from({ length: cpuCount }, (_, id): Cpu => [id, id % threads]);
  const { config, sweepCount } = drawConfig(random.fork(), sizeBytes, cpuCount);
  const oneCpuMs = oneOf(random, [6, 20], [6, 3000], [3, 12_000], [1, 60_000]);
  const bootCount = oneOf(random, [70, 1], [22, 2], [7, 3], [1, 7]);
  const map = drawMap(random.fork(), sizeBytes, pieces);
  return {
    seed,
    map,
    ...(chance(random, 0.15) && { nodes: drawNodes(random.fork(), map, cpus) }),
    cpus,
    instructionSetCount: 1 + random.below(INSTRUCTION_SETS.length),
    bytesPerMs: Math.max(2 * MIB, Math.ceil((sizeBytes * sweepCount) / oneCpuMs)),
    year: oneOf(random, [8, 2026], [2, undefined], [1, 1900], [1, 9999]),
    screen: oneOf<World['screen']>(random, [92, 'none'], [6, 'text'], [2, 'graphics']),
    config,
    boots: Array.from({ length: bootCount }, (_, boot) =>
      drawMishaps(random.fork(), cpus, boot === bootCount - 1),
    ),
  };
}
