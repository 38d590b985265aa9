import type { Verdict } from '../../machines/results/verdict.ts';
import { type ExitCode, exitCodes } from './command.ts';

const codesByVerdict: Readonly<Record<Verdict, ExitCode>> = {
  PASS: exitCodes.fine,
  FAIL: exitCodes.memoryErrors,
  'INCOMPLETE FAIL': exitCodes.memoryErrors,
  'INCOMPLETE PASS': exitCodes.incomplete,
  'N/A': exitCodes.incomplete,
};

/** An error that was found is an error, however the run ended. */
export function exitCodeOf(verdict: Verdict): ExitCode {
  return codesByVerdict[verdict];
}
