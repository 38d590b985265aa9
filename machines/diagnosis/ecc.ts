import type { Run } from '../run.ts';
import { type Finding, finding } from './finding.ts';

export const uncorrectedFindings = ({ results: { ecc } }: Run): Finding[] =>
  ecc.uncorrected > 0 ? [finding('eccUncorrected', 'high', { errors: ecc.uncorrected })] : [];

/** A single corrected error may be a stray particle's doing. */
export const correctedFindings = ({ results: { ecc } }: Run): Finding[] =>
  ecc.corrected > 0
    ? [finding('eccCorrected', ecc.corrected > 1 ? 'high' : 'medium', { errors: ecc.corrected })]
    : [];
