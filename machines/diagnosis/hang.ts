import { hexAddress } from '../memory/address.ts';
import { nameCpus } from '../notices.ts';
import type { Run } from '../run.ts';
import { type Finding, finding } from './finding.ts';
import { interruptionOf } from './interruption.ts';

export function crashFindings({ resumed }: Run): Finding[] {
  if (!resumed) return [];
  const {
    time,
    pass,
    test,
    results: { crashCount: crashes },
  } = resumed;
  const evidence = { time, pass, crashes, ...(test !== undefined && { test }) };
  return [finding('resumed', crashes > 1 ? 'medium' : 'low', evidence)];
}

/** A log cannot tell a hang from a pulled plug, so only a stall that the run saw itself is sure. */
export function hangFindings(run: Run): Finding[] {
  const interruption = run.ending && run.ending !== 'stalled' ? null : interruptionOf(run);
  // A run that never logged its start is an extract, whose end tells nothing.
  if (!interruption || (run.program && run.pass === 0)) return [];
  const { time, activity, pass, test, step } = interruption;
  const stalled = run.notices.findLast((notice) => notice.kind === 'cpusStalled');
  const cpus = run.ending && stalled && 'cpus' in stalled ? stalled.cpus : interruption.cpus;
  const segments = interruption.segments.filter(({ cpu }) => cpus.includes(cpu));
  if (activity === 'starting CPUs') {
    return [finding('cutOffStartingCpus', 'medium', { time, cpus: nameCpus(cpus) })];
  }
  if (test === null || activity === 'sleeping')
    return [finding('cutOffElsewhere', 'low', { time, pass })];
  if (!step) return [finding('cutOffInTest', 'low', { time, pass, test })];
  const evidence = {
    time,
    pass,
    test,
    sweep: step.firstSweep + 1,
    cpus: nameCpus(cpus),
    lowest: hexAddress(segments[0]?.start ?? 0),
    highest: hexAddress((segments.at(-1)?.end ?? 1) - 1),
  };
  return [
    run.ending ? finding('stalled', 'high', evidence) : finding('cutOffTesting', 'low', evidence),
  ];
}
