import { freeRanges } from '../../effects/simulated/memory.ts';
import {
  createSimulatedPlatform,
  type SimulationOptions,
} from '../../effects/simulated/platform.ts';
import { testDefinition } from '../../machines/plans/catalogue.ts';
import { randomWord } from '../../machines/plans/patterns.ts';
import type { Sweep } from '../../machines/plans/sweep.ts';
import { segmentsOf } from '../../machines/schedule/segments.ts';
import { assign } from '../../machines/schedule/shares.ts';
import { DEFAULT_SETTINGS } from '../../machines/settings/settings.ts';
import { buildSimulator } from '../../native/build/simulator.ts';
import { type FaultClass, HAMMER_SCALE, SMALL_BOARD } from './fault-classes.ts';

await buildSimulator();

const LONGEST_SWEEP_MS = 3_600_000;

const scaled = (sweep: Sweep): Sweep =>
  'durationMs' in sweep ? { ...sweep, durationMs: sweep.durationMs / HAMMER_SCALE } : sweep;

function prepare(options: SimulationOptions) {
  const platform = createSimulatedPlatform(options);
  const claimed = freeRanges(platform.memory.map());
  for (const range of claimed) platform.memory.claim(range);
  const cpus = platform.cpus.start(platform.probe(true).cpus.map(([id]) => id)).started;
  return { ...platform, claimed, cpus };
}

/**
 * Runs the first pass of one test against one placement of a fault, without the charts and the
 * log, which would take most of the time. Returns how many sweeps the first mismatch took.
 */
export function sweepsToFind(fault: FaultClass, test: number, seed: number): number | undefined {
  const options = { ...SMALL_BOARD, ...fault.board, faults: [fault.spec], seed };
  const { engine, clock, claimed, cpus } = prepare(options);
  const { sweeps, procedure, wordBytes, oneCpu = false } = testDefinition(test);
  const settings = DEFAULT_SETTINGS;
  const assignment = assign(claimed, { mode: settings.CPUSEL, cpus, oneCpu, testsBefore: 0 });
  const job = {
    segments: segmentsOf(claimed, assignment),
    serial: assignment.serial,
    uncached: false,
    wordBytes,
    variant: { instructionSet: 'sse2', streamingFill: true },
  } as const;
  const conditions = {
    seed: randomWord(seed, test),
    full: false,
    slowed: false,
    claimed,
    settings,
  };
  for (const [index, sweep] of sweeps(conditions).entries()) {
    if (procedure === 'bitFade' && sweep.kind === 'check') clock.idle(settings.BITFADESECS * 1000);
    engine.start({ ...job, sweeps: [scaled(sweep)], firstSweep: index });
    engine.stopListing();
    engine.work(LONGEST_SWEEP_MS);
    if (engine.poll().findings.unlisted) return index + 1;
  }
  return undefined;
}

/** One result for each placement. Placement n is the same fault for every test. */
export const measure = (fault: FaultClass, test: number, placements: number) =>
  Array.from({ length: placements }, (_, index) => sweepsToFind(fault, test, index + 1));
