/** Each way to read the evidence, and the kind of fault that it points to. */
export const KINDS = {
  stuckBit: 'stuck-bit',
  weakCell: 'stuck-bit',
  cellSeenOnce: 'stuck-bit',
  addressBit: 'address-line',
  mirroredRange: 'address-line',
  sharedLine: 'address-line',
  addressOrDataLine: 'address-line',
  mirroredOrAbsent: 'address-line',
  dataLane: 'data-lane',
  cluster: 'cluster',
  singleCpu: 'single-cpu',
  badReads: 'intermittent',
  scattered: 'intermittent',
  unlisted: 'intermittent',
  retention: 'retention',
  hammerErrors: 'hammer-only',
  hammerWarnings: 'hammer-only',
  eccCorrected: 'ecc',
  eccUncorrected: 'ecc',
  overheated: 'thermal',
  notRam: 'not-ram',
  stalled: 'hang',
  resumed: 'hang',
  cutOffTesting: 'hang',
  cutOffInTest: 'hang',
  cutOffStartingCpus: 'hang',
  cutOffElsewhere: 'hang',
} as const;

export type Reading = keyof typeof KINDS;

export type FindingKind = (typeof KINDS)[Reading];

/** `low` means that the evidence does not decide. */
export type Confidence = 'high' | 'medium' | 'low';

/** Counts, bit numbers and hexadecimal addresses. The wording of each reading quotes them by name. */
export type Evidence = Readonly<Record<string, string | number>>;

export interface Finding {
  readonly kind: FindingKind;
  readonly reading: Reading;
  readonly confidence: Confidence;
  readonly evidence: Evidence;
}

export const finding = (reading: Reading, confidence: Confidence, evidence: Evidence): Finding => ({
  kind: KINDS[reading],
  reading,
  confidence,
  evidence,
});
