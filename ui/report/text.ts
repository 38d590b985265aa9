/** A run in English lines: for `replay`, `boot` and `host`, and for the viewer. */

import {
  describeCpus,
  describeMismatch,
  describeProgram,
  describeRange,
  describeSize,
  ENDINGS,
} from '../../effects/log/phrases.ts';
import type { Remark } from '../../effects/replay/remarks.ts';
import type { Replay, ReplayedRun } from '../../effects/replay/replayer.ts';
import type { Verification } from '../../effects/replay/verifier.ts';
import { diagnose } from '../../machines/diagnosis/diagnose.ts';
import type { Finding } from '../../machines/diagnosis/finding.ts';
import { type Interruption, interruptionOf } from '../../machines/diagnosis/interruption.ts';
import { describeNotice } from '../../machines/notices.ts';
import type { Run } from '../../machines/run.ts';
import { enUS } from '../locales/en-US.ts';
import { findingSentences, wordFixes } from '../locales/findings.ts';
import { formatConfigProblem } from '../locales/notices.ts';
import { type ReportData, reportData } from './data.ts';
import { describeElapsed } from './results.ts';

const MOST_LINES = 10;

/** The first few, and a count of the rest. */
function shortened(lines: readonly string[], count = lines.length): string[] {
  const shown = lines.slice(0, MOST_LINES);
  return count > shown.length ? [...shown, `and ${count - shown.length} more`] : shown;
}

const indent = (line: string): string => `  ${line}`;

export function describeReplay({ runs, verification }: Replay, shown = runs): string[] {
  const paragraphs = [
    ...shown.map((run) => describeRun(run, `Run ${runs.indexOf(run) + 1} of ${runs.length}`)),
    ...(runs.length === 0 ? [['The log holds no run: nothing was tested.']] : []),
    ...(verification ? [[describeVerification(verification)]] : []),
  ];
  return paragraphs.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]));
}

/** On what it ran, and how far it came. */
export function describeCourse(run: Run, data: ReportData): string[] {
  const interruption = interruptionOf(run);
  const cpus = data.cpus.length > 0 ? ` on CPU ${describeCpus(data.cpus)} (${data.cpuMode})` : '';
  return [
    `${data.startTime}, ${describeProgram(run.boot.version, run.boot.bits, run.program)}, ${data.system.cpuName}`,
    // A report does not say how much was tested.
    `${run.program && data.testedBytes === 0 ? 'An unknown part' : describeSize(data.testedBytes)} of ${describeSize(data.system.ramBytes)}${cpus}`,
    `Passes completed: ${data.passesCompleted} of ${data.passCount}, in ${describeElapsed(data.elapsedSeconds)}`,
    ...(run.ending ? [] : [describeCutOff(run)]),
    ...(run.ending && run.ending !== 'complete' ? [ENDINGS[run.ending]] : []),
    ...(interruption ? describeInterruption(interruption) : []),
  ];
}

export const describeRemarks = ({ notices, config }: Run): string[] => [
  ...notices.map(describeNotice),
  ...shortened(config.problems.map((problem) => formatConfigProblem(enUS, problem))),
];

export function describeRun(
  { run, verdict }: Pick<ReplayedRun, 'run' | 'verdict'>,
  title: string,
): string[] {
  const findings = diagnose(run);
  const data = reportData(run, 0, 0, { findings });
  const details = [
    ...describeCourse(run, data),
    ...describeErrors(run, data),
    ...findings.flatMap(describeFinding),
    ...(data.fixes ? wordFixes(enUS, data.fixes) : []).flatMap(({ caption, lines }) => [
      caption,
      ...lines.map(indent),
    ]),
    ...describeRemarks(run),
  ];
  return [`${title}: ${verdict}`, ...details.map(indent)];
}

const describeCutOff = ({ fatalCause }: Run): string =>
  fatalCause
    ? `INCOMPLETE: Rowcall could not go on: ${fatalCause}`
    : 'INCOMPLETE: the log ends in mid-run, as after a power cut or a hang.';

function describeFinding(finding: Finding): string[] {
  const [summary, advice] = findingSentences(enUS, finding);
  return [`Finding, ${finding.kind}: ${summary}`, indent(advice)];
}

function describeInterruption(interruption: Interruption) {
  const { time, activity, pass, test, testName, step, cpus, segments } = interruption;
  const where = test === null ? '' : `pass ${pass}, Test ${test} [${testName}], `;
  const what = step
    ? `step from sweep ${step.firstSweep + 1} (${[...new Set(step.sweeps)].join(', ')})`
    : activity;
  const who = cpus.length > 0 ? `, CPU ${describeCpus(cpus)}` : '';
  const ranges = segments.map(
    ({ cpu, start, end }) => `CPU ${cpu}: ${describeRange([start, end])}`,
  );
  return [`Last seen at ${time}: ${where}${what}${who}`, ...shortened(ranges).map(indent)];
}

function describeErrors({ results }: Run, { errorCount, errorSummary, tests }: ReportData) {
  const listed = results.errors.listed.slice(0, MOST_LINES);
  const details = [
    ...(errorSummary
      ? [
          `Addresses ${errorSummary.lowestAddress} to ${errorSummary.highestAddress}, bit mask ${errorSummary.bitMask}`,
        ]
      : []),
    ...tests.flatMap(({ test, name, errorCount: count }) =>
      count > 0 ? [`Test ${test} [${name}]: ${count}`] : [],
    ),
    ...shortened(
      listed.map((error) => describeMismatch(error.test, error)),
      errorCount,
    ),
  ];
  return [`Errors: ${errorCount}`, ...details.map(indent)];
}

function describeVerification({ ok, matched, unchecked }: Verification): string {
  const outcome = ok ? `Verified${unchecked.length > 0 ? ' in part' : ''}` : 'NOT VERIFIED';
  return `${outcome}. Made again and equal: decisions ${matched.decisions}, verdicts ${matched.verdicts}, reports ${matched.reports}.`;
}

/** What is wrong with the file, or is in it and was not replayed. */
export function replayWarnings(path: string, replay: Replay): string[] {
  const { runs, damage, damageCount, lastBootLine, verification } = replay;
  const located = ({ line, message }: Remark) => `${path}:${line}: ${message}`;
  const lastRunLine = runs.at(-1)?.firstLine ?? Infinity;
  return [
    ...shortened(damage.map(located), damageCount),
    ...(lastBootLine > lastRunLine
      ? [
          located({
            line: lastBootLine,
            message: 'this last boot started no run, so an earlier one decides',
          }),
        ]
      : []),
    ...shortened(verification?.differences.map(located) ?? []),
    ...shortened(verification?.unchecked.map((remark) => `${located(remark)}: not checked`) ?? []),
  ];
}
