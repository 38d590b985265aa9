import type { BenchmarkResult } from './benchmark/result.ts';
import type { Walk } from './benchmark/walk.ts';
import type { Context } from './context.ts';
import type { Decision, Exit, Timer } from './events.ts';
import type { InstructionSet } from './hardware/system.ts';
import type { Range } from './memory/ranges.ts';
import type { Run } from './run.ts';
import type { Segment } from './schedule/segments.ts';
import type { Identity } from './settings/restrictions.ts';
import type { Settings } from './settings/settings.ts';

/** What the machines ask of the platform. A replay ignores all of it. */
export type Command =
  /** Lazy, so that a replay never plans. */
  | { type: 'decide'; decision: () => Decision }
  /** Writes what the log holds to the stick now, and not at the end of the turn. */
  | { type: 'log.flush' }
  | { type: 'inventory.take' }
  | { type: 'temperatures.read'; context: Context }
  | { type: 'cores.identify'; context: Context }
  | { type: 'ecc.open'; run: Run }
  | { type: 'ecc.inject'; address: number }
  | { type: 'ecc.close'; run: Run }
  | { type: 'history.read'; machine: string }
  | { type: 'fence.apply'; ranges: readonly Range[] }
  | { type: 'config.load'; identity: Identity; hungOnCpus: boolean }
  | { type: 'config.save'; file: string | null; choices: Partial<Settings> }
  | { type: 'summary.save'; context: Context }
  | { type: 'regions.survey' }
  | { type: 'benchmark.prepare'; limits: Range }
  | { type: 'benchmark.measure'; start: number; sizeBytes: number; walk: Walk }
  | { type: 'benchmark.release'; block?: Range }
  | { type: 'benchmark.save'; result: BenchmarkResult }
  | { type: 'benchmark.export'; as: 'bitmap' | 'page'; context: Context }
  | { type: 'benchmark.list' }
  | { type: 'system.probe'; multiprocessor: boolean; limits: Range; armsTrigger: boolean }
  | { type: 'spd.read'; firmwareGenerations: readonly string[] }
  | { type: 'spd.save'; context: Context }
  | { type: 'timer.start'; timer: Timer; durationMs: number }
  | { type: 'timer.cancel'; timer: Timer }
  | { type: 'seed.draw' }
  | { type: 'memory.map' }
  | { type: 'memory.claim'; ranges: readonly Range[] }
  | { type: 'cpus.start'; cpus: readonly number[] }
  | { type: 'cpus.check'; segments: readonly Segment[] }
  | {
      type: 'variants.time';
      instructionSets: readonly InstructionSet[];
      ground: { segments: readonly Segment[]; serial: boolean; uncached: boolean };
    }
  /** Runs `run.step`. */
  | { type: 'step.run'; run: Run }
  | { type: 'step.abort' }
  /** Stops the other CPUs, and gives the memory back. */
  | { type: 'hardware.release'; ranges: readonly Range[] }
  | { type: 'report.save'; run: Run }
  | { type: 'screenshot.save' }
  | { type: 'exit'; exit: Exit };

export type CommandOf<Type extends Command['type']> = Extract<Command, { type: Type }>;
