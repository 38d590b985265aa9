/**
 * What a later boot must know of this machine. Each checkpoint holds all of it, so that boot reads
 * one line of the log and replays nothing.
 */

import CRC32 from 'crc-32';
import { dateTimeAt } from '../calendar.ts';
import type { Context } from '../context.ts';
import { badPagesOf } from '../fixes/bad-pages.ts';
import { type Inventory, modulesOf } from '../hardware/inventory.ts';
import { hexDigits, PAGE_BYTES } from '../memory/address.ts';
import { merge, type Range } from '../memory/ranges.ts';
import type { Results } from '../results/results.ts';
import type { Run } from '../run.ts';
import type { Settings } from '../settings/settings.ts';

/** Beyond this many, the module needs replacing and not fencing. */
const MOST_BAD_RANGES = 128;
const MOST_CARRIED_ERRORS = 8;

/** The settings that say what a run has to do. */
export const WORK_SETTINGS = [
  ...(['TSTLIST', 'NUMPASS', 'PASS1FULL', 'SEED', 'BITFADESECS'] as const),
  ...(['ADDRLIMLO', 'ADDRLIMHI', 'ADDRRANGES'] as const),
];

/** Where a run stands. */
export interface Unfinished {
  readonly time: string;
  /** What it has to do, and all that was chosen in the menu. */
  readonly settings: Partial<Settings>;
  readonly pass: number;
  readonly passSeed: number;
  readonly passesCompleted: number;
  readonly testsDone: number;
  /** Absent before the first test of a boot. */
  readonly test?: number;
  /** How often it has crashed at this very test. */
  readonly crashesHere: number;
  /** It is starting the other CPUs, or has died of that before. */
  readonly oneCpu: boolean;
  readonly results: Results;
}

export interface History {
  /** The pages in which any run on this machine listed errors. */
  readonly badRanges: readonly Range[];
  /** There were more than are kept. */
  readonly moreAreBad?: true;
  readonly unfinished?: Unfinished;
}

export const NO_HISTORY: History = { badRanges: [] };

/** Another module makes another machine: its addresses are no longer the same cells. */
export function machineIdOf(inventory: Inventory): string {
  const { smbios, offeredEnd } = inventory;
  const modules = modulesOf(inventory).map((slot) => [
    slot.locator,
    slot.serial,
    slot.partNumber,
    slot.sizeBytes,
  ]);
  const { system, board } = smbios ?? {};
  const traits = smbios
    ? [system?.uuid, system?.product, system?.serial, board?.product, board?.serial, modules]
    : [offeredEnd];
  return [traits, traits.toReversed()]
    .map((parts) => hexDigits(CRC32.str(JSON.stringify(parts)) >>> 0, 8))
    .join('');
}

export function badMemoryOf({ history, run }: Context): Omit<History, 'unfinished'> {
  const pages = run ? badPagesOf(run) : [];
  const all = merge([
    ...history.badRanges,
    ...pages.map((page): Range => [page, page + PAGE_BYTES]),
  ]);
  const moreAreBad = history.moreAreBad || all.length > MOST_BAD_RANGES;
  return { badRanges: all.slice(0, MOST_BAD_RANGES), ...(moreAreBad && { moreAreBad }) };
}

const shortened = <Book extends { listed: readonly object[] }>(book: Book): Book => ({
  ...book,
  listed: book.listed.slice(0, MOST_CARRIED_ERRORS),
});

function unfinishedOf(run: Run, choices: Partial<Settings>): Unfinished {
  const { pass, passSeed, passesCompleted, testsDone, results, resumed } = run;
  const isSameTest = resumed?.pass === pass && resumed.testsDone === testsDone;
  const work = Object.fromEntries(WORK_SETTINGS.map((name) => [name, run.settings[name]]));
  const usesOtherCpus = run.cpus.some((cpu) => cpu !== run.system.bootCpu);
  return {
    time: dateTimeAt(run.boot, run.latestAtMs),
    settings: { ...choices, ...work },
    pass,
    passSeed,
    passesCompleted,
    testsDone,
    ...(run.test && { test: run.test.test }),
    crashesHere: isSameTest ? resumed.crashesHere : 0,
    oneCpu: usesOtherCpus ? !run.plan : (run.config.hungOnCpus ?? false),
    results: {
      ...results,
      errors: shortened(results.errors),
      warnings: shortened(results.warnings),
      ecc: shortened(results.ecc),
    },
  };
}

export function checkpointOf(context: Context): History {
  const { run, choices } = context;
  return {
    ...badMemoryOf(context),
    ...(run && !run.ending && { unfinished: unfinishedOf(run, choices) }),
  };
}
