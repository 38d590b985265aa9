/** A run as plain data: the JSON report, and all that the HTML report may say. */

import { dateTimeAt } from '../../machines/calendar.ts';
import { diagnose } from '../../machines/diagnosis/diagnose.ts';
import type { Finding } from '../../machines/diagnosis/finding.ts';
import { fixesOf } from '../../machines/fixes/fixes.ts';
import { type Placer, placerOf } from '../../machines/hardware/placement.ts';
import { hexAddress } from '../../machines/memory/address.ts';
import { ramBytes } from '../../machines/memory/claim.ts';
import { totalBytes } from '../../machines/memory/ranges.ts';
import { describeNotice } from '../../machines/notices.ts';
import { testName } from '../../machines/plans/catalogue.ts';
import {
  type ErrorBook,
  type MemoryError,
  NO_TEST_RESULT,
} from '../../machines/results/results.ts';
import { countBits, wordOf } from '../../machines/results/tally.ts';
import { type Verdict, verdictOf } from '../../machines/results/verdict.ts';
import type { Run } from '../../machines/run.ts';
import { enUS } from '../locales/en-US.ts';
import { wordFinding } from '../locales/findings.ts';
import { eccData } from './ecc.ts';
import { hardwareData } from './hardware.ts';
import { LazyList } from './lazy-list.ts';
import { spdData } from './spd.ts';

export type ReportData = ReturnType<typeof reportData>;

export type ErrorRow = ReturnType<typeof rowOf>;

/** What a caller has at hand. Whatever it leaves out is worked out from the run. */
interface Judgement {
  /** A replay has the logged one, which holds even where lines of the run are lost. */
  readonly verdict?: Verdict;
  readonly findings?: readonly Finding[];
}

export function reportData(
  run: Run,
  mostErrors: number,
  mostWarnings: number,
  { verdict = verdictOf(run), findings = diagnose(run) }: Judgement = {},
) {
  const { boot, system, settings, memory, results } = run;
  return {
    verdict,
    ending: run.ending ?? null,
    program: {
      name: run.program ?? 'Rowcall',
      version: boot.version,
      platform: boot.platform,
      bits: boot.bits,
    },
    startTime: dateTimeAt(boot, run.startedAtMs),
    endTime: dateTimeAt(boot, run.latestAtMs),
    elapsedSeconds: Math.floor((run.latestAtMs - run.startedAtMs) / 1000),
    system: {
      efiVersion: system.efiVersion ?? null,
      firmwareVendor: system.firmwareVendor ?? null,
      cpuName: system.cpuName,
      cpuMegahertz: system.cpuMegahertz ?? null,
      logicalCpuCount: system.cpus.length,
      ramBytes: ramBytes(memory.regions) || run.inventory.offeredBytes,
      speeds: system.speeds ?? null,
    },
    ...hardwareData(run),
    spd: spdData(run),
    cpuMode: run.plan?.mode ?? settings.CPUSEL,
    cpus: run.cpus,
    passCount: run.plan?.passCount ?? settings.NUMPASS,
    passesCompleted: run.passesCompleted,
    testedBytes: totalBytes(memory.claimed),
    testedRange: {
      start: hexAddress(memory.claimed[0]?.[0] ?? 0),
      end: hexAddress(memory.claimed.at(-1)?.[1] ?? 0),
    },
    untestedBytes: memory.gaps,
    plannedTestCount: settings.NUMPASS * settings.TSTLIST.length,
    skippedTestCount: results.skippedCount,
    tests: testRows(run),
    errorCount: results.errors.count,
    unlistedErrorCount: results.errors.count - results.errors.listed.length,
    warningCount: results.warnings.count,
    ...eccData(run, mostErrors),
    errorSummary: errorSummary(results.errors),
    errors: latestRows(run, results.errors, mostErrors),
    warnings: latestRows(run, results.warnings, mostWarnings),
    findings: findings.map((finding) => wordFinding(enUS, finding)),
    fixes: fixesOf(run),
    notices: run.notices.map(describeNotice),
    configProblems: run.config.problems,
  };
}

/** The selected tests, and any other that found errors, as the start-up check can. */
function testRows({ config, settings, results }: Run) {
  const numbers = new Set([...settings.TSTLIST, ...Object.keys(results.tests).map(Number)]);
  return [...numbers]
    .sort((a, b) => a - b)
    .map((test) => ({
      test,
      name: testName(test, config.customTests),
      ...(results.tests[test] ?? NO_TEST_RESULT),
    }));
}

function errorSummary({ tally, listed }: ErrorBook) {
  if (!tally) return null;
  return {
    lowestAddress: hexAddress(tally.lowestAddress),
    highestAddress: hexAddress(tally.highestAddress),
    bitMask: `0x${tally.bitMask}`,
    bitsInError: countBits(wordOf(tally.bitMask)),
    wrongBits: { total: tally.totalBits, fewest: tally.fewestBits, most: tally.mostBits },
    mostContiguous: tally.longestRun,
    cpus: [...new Set(listed.map(({ cpu }) => cpu))].sort((a, b) => a - b),
  };
}

/** Oldest first. */
function latestRows(run: Run, { listed }: ErrorBook, most: number) {
  const placeOf = placerOf(run);
  const count = Math.min(listed.length, most);
  return new LazyList(count, (index) =>
    rowOf(run.boot, placeOf, listed.at(index - count) as MemoryError),
  );
}

const rowOf = (boot: Run['boot'], placeOf: Placer, error: MemoryError) => ({
  time: dateTimeAt(boot, error.atMs),
  pass: error.pass,
  test: error.test,
  cpu: error.cpu,
  address: hexAddress(error.address),
  expected: `0x${error.expected}`,
  actual: `0x${error.actual}`,
  reread: `0x${error.reread}`,
  ...placeOf(error.address),
});
