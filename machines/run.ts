import type { Branding } from './branding.ts';
import type { Context } from './context.ts';
import type { EccWatch } from './ecc/watch.ts';
import type {
  Boot,
  ConfigSource,
  Cursor,
  Ending,
  RunPlan,
  SavedFile,
  Step,
  TestStart,
} from './events.ts';
import type { Inventory } from './hardware/inventory.ts';
import type { SystemInfo } from './hardware/system.ts';
import { type Heat, NO_HEAT } from './hardware/temperatures.ts';
import type { Unfinished } from './history/checkpoint.ts';
import type { Range } from './memory/ranges.ts';
import type { Gaps, Region } from './memory/regions.ts';
import type { Notice } from './notices.ts';
import { EMPTY_BOOK, type ErrorBook, NO_RESULTS, type Results } from './results/results.ts';
import { type Cost, NO_COST } from './schedule/cost.ts';
import type { Speeds } from './schedule/speed.ts';
import type { VariantSpeed } from './schedule/variant.ts';
import type { Settings } from './settings/settings.ts';
import type { SpdSurvey } from './spd/reading.ts';

export interface MemoryUnderTest {
  readonly regions: readonly Region[];
  readonly reserveBytes: number;
  /** In ascending order. */
  readonly claimed: readonly Range[];
  readonly gaps: Gaps;
}

export interface TestInProgress extends TestStart {
  readonly startedAtMs: number;
  readonly cursor: Cursor;
  readonly done: Cost;
  readonly errorCount: number;
  /** What a hammer's first pass found: warnings, unless the second pass finds errors. */
  readonly held: ErrorBook;
  readonly slowed: boolean;
  readonly sleepingSinceMs?: number;
}

/** One run of the selected tests. It holds all that its report says. */
export interface Run {
  /** Set in a run that was read from a report or from another program's log, and has no events. */
  readonly program?: string;
  readonly boot: Boot;
  readonly inventory: Inventory;
  readonly config: ConfigSource;
  readonly settings: Settings;
  readonly system: SystemInfo;
  readonly spd: SpdSurvey;
  readonly notices: readonly Notice[];
  /** Where it went on from, if it began in an earlier boot. */
  readonly resumed?: Unfinished;
  readonly startedAtMs: number;
  /** When it ended; until then, the time of its latest event. */
  readonly latestAtMs: number;
  readonly memory: MemoryUnderTest;
  readonly cpus: readonly number[];
  readonly variantSpeeds?: readonly VariantSpeed[];
  readonly plan?: RunPlan;
  /** From 1; 0 before the first. */
  readonly pass: number;
  readonly passSeed: number;
  /** By pass, for those that listed errors. A resumed run knows only two from earlier boots. */
  readonly seeds: Readonly<Record<number, number>>;
  readonly passesCompleted: number;
  /** How many tests of this pass are behind us. */
  readonly testsDone: number;
  /** Stays set in a run that stopped or was cut off, to tell where. So does `step`. */
  readonly test?: TestInProgress;
  readonly step?: Step & { readonly startedAtMs: number };
  readonly speeds: Speeds;
  readonly heat: Heat;
  /** Absent until the CPUs have started. */
  readonly eccWatch?: EccWatch;
  readonly results: Results;
  /** Why it is stopping early, while the CPUs wind down. */
  readonly stopCause?: Ending;
  /** Absent while it runs, and for ever in a run that was cut off. */
  readonly ending?: Ending;
  /** Only in a replay: what the native host said as it stopped the program in this run. */
  readonly fatalCause?: string;
  readonly branding?: Branding;
  readonly savedReport?: readonly SavedFile[];
}

export const newRun = (
  { boot, inventory, config, settings, system, spd, notices }: Context,
  at: number,
): Run => ({
  boot,
  inventory,
  config,
  settings,
  system,
  spd,
  notices,
  startedAtMs: at,
  latestAtMs: at,
  memory: { regions: [], reserveBytes: 0, claimed: [], gaps: {} },
  cpus: [],
  pass: 0,
  passSeed: 0,
  seeds: {},
  passesCompleted: 0,
  testsDone: 0,
  speeds: {},
  heat: NO_HEAT,
  results: NO_RESULTS,
});

/** Errors of earlier boots keep their data, but their times mean nothing in this one. */
export function resumedRun(run: Run, resumed: Unfinished): Run {
  const { pass, passSeed, passesCompleted, testsDone, results } = resumed;
  const retimed = <Book extends { listed: readonly object[] }>(book: Book): Book => ({
    ...book,
    listed: book.listed.map((error) => ({ ...error, atMs: run.startedAtMs })),
  });
  const books = { errors: retimed(results.errors), warnings: retimed(results.warnings) };
  return {
    ...run,
    resumed,
    pass,
    passSeed,
    seeds: { 1: run.settings.SEED, ...(pass > 1 && { [pass]: passSeed }) },
    passesCompleted,
    testsDone,
    results: { ...results, ...books, ecc: retimed(results.ecc) },
  };
}

export const newTest = (start: TestStart, at: number): TestInProgress => ({
  ...start,
  startedAtMs: at,
  cursor: { sweep: 0, offsetBytes: 0 },
  done: NO_COST,
  errorCount: 0,
  held: EMPTY_BOOK,
  slowed: false,
});
