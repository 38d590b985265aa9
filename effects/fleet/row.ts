import type { CheckedStatus } from './parse-status.ts';

/** One boot of one machine, as the page and the exports get it. */
export interface Row {
  readonly bootId: string;
  readonly mac: string;
  /** The last good one. Null where only other files have arrived. */
  readonly status: CheckedStatus | null;
  /** By the server's clock. */
  readonly heardAtMs: number;
  readonly silent: boolean;
  /** Whether the machine has booted again since. */
  readonly superseded: boolean;
  /** How many superseded boots of the machine found errors. */
  readonly earlierFailures: number;
  readonly hasLog: boolean;
  readonly hasReport: boolean;
}

export interface Changes {
  readonly rows: readonly Row[];
  readonly removed: readonly string[];
  /** Why the rows may not be all, or not current. */
  readonly problem: string | null;
}

/** The most pressing first. */
export const CONDITIONS = [
  'failed',
  'silent',
  'incomplete',
  'testing',
  'waiting',
  'passed',
] as const;
export type Condition = (typeof CONDITIONS)[number];

/** With the MAC address, it tells machines apart: one USB adapter may serve many in turn. */
export const serialOf = (status: CheckedStatus | null): string =>
  status?.machine.serial || status?.machine.boardSerial || '';

/** Errors settle a run before its end. */
export function hasFailed(status: CheckedStatus | null): boolean {
  const run = status?.run;
  if (!run) return false;
  return run.errorCount > 0 || !!run.uncorrectedEccCount || !!run.verdict?.endsWith('FAIL');
}

export function conditionOf({ status, silent }: Row): Condition {
  if (hasFailed(status)) return 'failed';
  if (silent) return 'silent';
  if (status?.run?.verdict === 'PASS') return 'passed';
  if (status?.run?.verdict) return 'incomplete';
  if (status?.state === 'testing') return 'testing';
  return !status || status.state === 'waiting' ? 'waiting' : 'incomplete';
}

/** A machine that failed and then hung is both failed and silent. */
export const isIn = (condition: Condition, row: Row): boolean =>
  condition === 'silent' ? row.silent : conditionOf(row) === condition;

/** A silent machine's estimate is void. */
export const secondsLeftOf = ({ status, silent }: Row): number | null =>
  silent ? null : (status?.run?.secondsLeft ?? null);
