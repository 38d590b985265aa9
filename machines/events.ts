/**
 * The event vocabulary, which is also the log's format: a field, once released, keeps its name and
 * meaning. Each event stands on its own as far as it can, so that a damaged line costs little.
 */

import type { SavedResult } from './benchmark/result.ts';
import type { Branding } from './branding.ts';
import type { BankEntry } from './ecc/errors.ts';
import type { InjectionOutcome, Polling } from './ecc/watch.ts';
import type { Inventory } from './hardware/inventory.ts';
import type { CoreTypes, HeapUse, SystemInfo, Variant } from './hardware/system.ts';
import type { Reading } from './hardware/temperatures.ts';
import type { History, Unfinished } from './history/checkpoint.ts';
import type { Range } from './memory/ranges.ts';
import type { Gaps, Region } from './memory/regions.ts';
import type { Notice } from './notices.ts';
import type { CustomTest } from './plans/custom-test.ts';
import type { Sweep, WordBytes } from './plans/sweep.ts';
import type { Procedure } from './plans/test-definition.ts';
import type { Findings } from './results/mismatch.ts';
import type { Verdict } from './results/verdict.ts';
import type { Cost } from './schedule/cost.ts';
import type { Assignment } from './schedule/segments.ts';
import type { VariantSpeed } from './schedule/variant.ts';
import type { BlacklistEntry, Restriction } from './settings/restrictions.ts';
import type { ConfigProblem, Settings } from './settings/settings.ts';
import type { Gate, GateFailure } from './spd/gates.ts';
import type { SpdReading } from './spd/reading.ts';

export const LOG_FORMAT = 1;

/** Goes up whenever the same inputs would lead to other decisions. */
export const PLANNER_VERSION = 2;

export interface Boot {
  readonly format: number;
  readonly planner: number;
  readonly version: string;
  readonly platform: 'uefi' | 'linux' | 'simulated';
  readonly bits: 32 | 64;
  /** The local time when `at` was 0, as seconds since 1970 with no time zone. Null without a clock. */
  readonly wallSeconds: number | null;
}

export interface ConfigSource {
  readonly file: string | null;
  readonly problems: readonly ConfigProblem[];
  /** They replace the standard tests. */
  readonly customTests?: readonly CustomTest[];
  /** Those whose value in the file is not valid. */
  readonly unreadGates?: readonly Gate[];
  /** What the blacklist asks for on this board. */
  readonly restrictions?: readonly Restriction[];
  /** The log of the boot before ends at the start of its CPUs, so this one uses a single CPU. */
  readonly hungOnCpus?: true;
}

export interface BlacklistReading {
  /** The first of the entries. */
  readonly listed: readonly BlacklistEntry[];
  readonly entryCount: number;
  readonly match?: { board: string; biosVersion: string; restrictions: readonly Restriction[] };
}

/** A `status` is for whoever started the program, and is one of the command line's exit codes. */
export type Exit =
  { readonly how: 'reboot' | 'powerOff' } | { readonly how: 'return'; readonly status: number };

export interface TestForecast extends Cost {
  readonly test: number;
  /** How many CPUs work at the same time. */
  readonly width: number;
}

export interface RunPlan {
  readonly cpus: readonly number[];
  readonly mode: Settings['CPUSEL'];
  readonly variant: Variant;
  readonly passCount: number;
  /** The tests in their order, with what each costs. */
  readonly firstPass: readonly TestForecast[];
  readonly laterPasses: readonly TestForecast[];
}

export interface TestStart extends Assignment {
  readonly pass: number;
  /** Its place in the pass, from 0. */
  readonly index: number;
  readonly test: number;
  readonly procedure: Procedure;
  readonly wordBytes: WordBytes;
  readonly seed: number;
  readonly sweepCount: number;
  /** Absent: as MEMCACHE says. */
  readonly cached?: boolean;
}

/** One dispatch: whole sweeps, or a window of one sweep (see `segmentsOf`). */
export interface Step extends Cost {
  readonly firstSweep: number;
  readonly sweeps: readonly Sweep[];
  readonly window?: Range;
  /** Where the test stands once the step is done. */
  readonly reaches: Cursor;
}

export interface Cursor {
  readonly sweep: number;
  /** How much of that sweep is done, counted as windows are. */
  readonly offsetBytes: number;
}

/** Whose mismatches these are. Those of a hammer's first pass are held back. */
export interface ErrorSource {
  readonly pass: number;
  readonly test: number;
  readonly held?: true;
}

export type Ending =
  'complete' | 'errorLimit' | 'stopped' | 'stalled' | 'nothingToTest' | 'gateFailed' | 'crashed';

export type Timer = 'splash' | 'benchmark' | 'bitFade';

export interface Fence {
  readonly fenced: readonly Range[];
  readonly refused: readonly Range[];
}

export interface SavedFile {
  readonly name: string;
  readonly crc32: number;
}

/** What the machines cannot know by themselves. */
export type Input =
  | ({ type: 'boot.started' } & Boot)
  | ({ type: 'inventory.taken' } & Inventory)
  | ({ type: 'blacklist.loaded' } & BlacklistReading)
  | ({ type: 'config.loaded'; settings: Partial<Settings> } & ConfigSource)
  | { type: 'system.probed'; system: SystemInfo }
  | ({ type: 'cores.identified' } & CoreTypes)
  | { type: 'temperatures.read'; readings: readonly Reading[] }
  /** `earlier` is what the banks held when the run began. */
  | { type: 'ecc.opened'; polling: Polling; earlier: readonly BankEntry[] }
  | { type: 'ecc.injecting'; address: number }
  | { type: 'ecc.injected'; outcome: InjectionOutcome; address?: number }
  | { type: 'ecc.found'; entries: readonly BankEntry[] }
  | { type: 'ecc.closed' }
  | ({ type: 'spd.read' } & SpdReading)
  | ({ type: 'history.read' } & History)
  | ({ type: 'fence.applied' } & Fence)
  | { type: 'key.pressed'; key: string }
  | { type: 'stop.requested' }
  | { type: 'timer.elapsed'; timer: Timer }
  | { type: 'clock.ticked' }
  | { type: 'seed.drawn'; seed: number; heap?: HeapUse }
  | { type: 'memory.mapped'; regions: readonly Region[]; reserveBytes: number }
  | { type: 'memory.claimed'; ranges: readonly Range[]; refusedBytes: number }
  /** With `sliceMs`, the other CPUs take turns of that length with the boot CPU. */
  | { type: 'cpus.started'; cpus: readonly number[]; problem?: string; sliceMs?: number }
  /** `idle` are those that did not do their work. */
  | { type: 'cpus.checked'; idle: readonly number[] }
  | { type: 'variants.timed'; speeds: readonly VariantSpeed[] }
  | ({ type: 'errors.found'; repeats?: number } & ErrorSource & Findings)
  /** `reached` is absent when the step was aborted. */
  | { type: 'step.finished'; reached?: Cursor }
  | { type: 'step.stalled'; cpus: readonly number[] }
  | { type: 'branding.loaded'; branding: Branding }
  | { type: 'report.saved'; files: readonly SavedFile[] }
  | { type: 'report.failed'; cause: string }
  | { type: 'regions.surveyed'; regions: readonly Region[] }
  | { type: 'benchmark.prepared'; block: Range }
  | { type: 'benchmark.measured'; sizeBytes: number; bytesPerSecond: number }
  | { type: 'benchmark.listed'; saved: readonly SavedResult[]; unlistedCount: number }
  | { type: 'benchmark.failed'; cause: string }
  /** Of a file that a person asked for. */
  | { type: 'file.saved'; name: string }
  | { type: 'file.failed'; cause: string }
  | { type: 'screenshot.requested' }
  | { type: 'screenshot.saved'; name: string }
  | { type: 'screenshot.failed'; cause: string }
  | { type: 'log.failed'; cause: string };

/** What the machines choose. Each is logged before it is carried out, and a replay obeys it. */
export type Decision =
  | { type: 'settings.changed'; settings: Partial<Settings> }
  | { type: 'spd.requested' }
  | { type: 'fence.requested'; ranges: readonly Range[] }
  | { type: 'run.started'; resumes?: Unfinished }
  | { type: 'gates.checked'; failures: readonly GateFailure[] }
  | { type: 'memory.requested'; ranges: readonly Range[]; gaps: Gaps }
  | { type: 'cpus.requested'; cpus: readonly number[]; notices: readonly Notice[] }
  | ({ type: 'run.planned' } & RunPlan)
  | { type: 'pass.started'; pass: number; seed: number }
  | ({ type: 'test.started' } & TestStart)
  | ({ type: 'step.started' } & Step)
  | { type: 'hammer.slowed' }
  | { type: 'test.finished'; test: number; index: number; errorCount: number; skipped?: true }
  | { type: 'pass.finished'; pass: number }
  | {
      type: 'run.finished';
      ending: Ending;
      verdict: Verdict;
      errorCount: number;
      eccUncorrected?: number;
    }
  | ({ type: 'exit.requested' } & Exit);

/** As recorded: `at` is in milliseconds since the program started. */
export type RowcallEvent = (Input | Decision) & { at: number };

export type EventOf<Type extends RowcallEvent['type']> = Extract<RowcallEvent, { type: Type }>;

const DECISION_TYPES: Readonly<Record<Decision['type'], true>> = {
  'settings.changed': true,
  'spd.requested': true,
  'fence.requested': true,
  'run.started': true,
  'gates.checked': true,
  'memory.requested': true,
  'cpus.requested': true,
  'run.planned': true,
  'pass.started': true,
  'test.started': true,
  'step.started': true,
  'hammer.slowed': true,
  'test.finished': true,
  'pass.finished': true,
  'run.finished': true,
  'exit.requested': true,
};

export const isDecision = (event: RowcallEvent): boolean =>
  Object.hasOwn(DECISION_TYPES, event.type);
