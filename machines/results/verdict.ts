import type { Run } from '../run.ts';

export type Verdict = 'PASS' | 'FAIL' | 'INCOMPLETE PASS' | 'INCOMPLETE FAIL' | 'N/A';

/**
 * Hammer warnings and corrected ECC errors leave a PASS. A run that was cut off has no ending, and
 * so is never complete. An uncorrected ECC error often cuts it off, and settles it all the same.
 */
export function verdictOf({ ending, results }: Pick<Run, 'ending' | 'results'>): Verdict {
  if (results.ecc.uncorrected > 0) return 'FAIL';
  const complete = ending === 'complete' && results.skippedCount + results.crashCount === 0;
  if (results.errors.count > 0) {
    return complete || ending === 'errorLimit' ? 'FAIL' : 'INCOMPLETE FAIL';
  }
  if (!Object.values(results.tests).some(({ finished }) => finished > 0)) return 'N/A';
  return complete ? 'PASS' : 'INCOMPLETE PASS';
}

const EXIT_CODES = {
  PASS: 0,
  FAIL: 1,
  'INCOMPLETE FAIL': 1,
  'INCOMPLETE PASS': 3,
  'N/A': 3,
} as const;

/** An error that was found is an error, however the run ended. */
export const exitCodeOf = (verdict: Verdict) => EXIT_CODES[verdict];
