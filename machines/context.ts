import { type Benchmark, INITIAL_BENCHMARK } from './benchmark/state.ts';
import { type Boot, type ConfigSource, type Fence, LOG_FORMAT } from './events.ts';
import { type Inventory, NO_INVENTORY } from './hardware/inventory.ts';
import type { SystemInfo } from './hardware/system.ts';
import type { Reading } from './hardware/temperatures.ts';
import { type History, NO_HISTORY } from './history/checkpoint.ts';
import { INITIAL_MENU, type Menu } from './menu/state.ts';
import type { Notice } from './notices.ts';
import type { Run } from './run.ts';
import { DEFAULT_SETTINGS, type Settings } from './settings/settings.ts';
import { NOT_SURVEYED, type SpdSurvey } from './spd/reading.ts';

/** All that is known in one boot: a fold over its events. */
export interface Context {
  /** The time of the latest event that changed anything. */
  readonly nowMs: number;
  readonly boot: Boot;
  readonly inventory: Inventory;
  readonly history: History;
  readonly fence?: Fence;
  readonly config: ConfigSource;
  readonly settings: Settings;
  /** Those that were set in the menu, or that a resumed run brought along. */
  readonly choices: Partial<Settings>;
  readonly system: SystemInfo;
  readonly spd: SpdSurvey;
  /** The latest. */
  readonly temperatures: readonly Reading[];
  readonly notices: readonly Notice[];
  readonly splashEndsAtMs: number;
  readonly menu: Menu;
  readonly benchmark: Benchmark;
  /** Someone pressed a key to stop a run, so even an automatic run shows its result. */
  readonly attended: boolean;
  /** Someone left a run for the menu, and wants no summary. */
  readonly skipsSummary: boolean;
  /** The latest one. */
  readonly screenshot?: { readonly atMs: number } & ({ name: string } | { cause: string });
  /** The run in progress, or else the last one. */
  readonly run?: Run;
}

/** These values show only in the replay of a log whose first lines are damaged. */
export const INITIAL_CONTEXT: Context = {
  nowMs: 0,
  boot: {
    format: LOG_FORMAT,
    planner: 0,
    version: 'unknown',
    platform: 'uefi',
    bits: 64,
    wallSeconds: null,
  },
  inventory: NO_INVENTORY,
  history: NO_HISTORY,
  config: { file: null, problems: [] },
  settings: DEFAULT_SETTINGS,
  choices: {},
  system: { cpuName: 'unknown', cpus: [], bootCpu: 0, instructionSets: [], ownRanges: [] },
  temperatures: [],
  spd: NOT_SURVEYED,
  notices: [],
  splashEndsAtMs: 0,
  menu: INITIAL_MENU,
  benchmark: INITIAL_BENCHMARK,
  attended: false,
  skipsSummary: false,
};
