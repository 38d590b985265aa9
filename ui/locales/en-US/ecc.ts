import { INJECTION_WORDS, POLLING_WORDS } from '../../../machines/ecc/describe.ts';

/** The wording of ECC and of the record for a logic analyser. */
export const ecc = {
  polling: 'ECC Polling',
  pollingStates: POLLING_WORDS,
  injection: 'ECC Injection',
  injectionOutcomes: INJECTION_WORDS,
  correctable: 'ECC Correctable Errors',
  uncorrectable: 'ECC Uncorrectable Errors',
  others: 'Other machine checks',
  lastErrors: 'Last {count} ECC Errors',
  counts: 'ECC errors corrected: {corrected}. Not corrected: {uncorrected}.',
  passed: '{verdict}: ECC corrected errors',
  latest: 'Latest listed: {address}.',
  fact: '{label}: {value}',
  trigger: 'Trigger record',
  noTrigger: 'Not available',
};
