/** In English, as the log has it. */

import { hexDigits } from '../memory/address.ts';
import type { ListedEccError } from './errors.ts';
import type { Injection, Polling } from './watch.ts';

export const POLLING_WORDS: Readonly<Record<Polling, string>> = {
  on: 'Enabled',
  withoutEcc: 'Not available (the firmware lists no ECC memory)',
  off: 'Disabled',
  blacklisted: 'Not available (blacklist.cfg forbids it)',
  noAccess: 'Not available (no access to the hardware)',
  noBanks: 'Not available (no machine-check banks for memory)',
};

export const INJECTION_WORDS: Readonly<Record<Injection['outcome'], string>> = {
  detected: 'Injected and detected',
  injected: 'Injected, but not detected so far',
  notPolling: 'Not available (it needs ECC polling)',
  noTable: 'Not available (the firmware has no EINJ table)',
  badTable: "Not available (the firmware's tables are damaged)",
  notOffered: 'Not available (the firmware offers no correctable error at a chosen address)',
  refused: 'Failed (the firmware refused)',
  timedOut: 'Failed (the firmware did not answer)',
};

const ABSENT = 'N/A';

/** Existing scripts know one spelling from logs and another from reports. */
const SPELLINGS = {
  log: { yes: 'yes', no: 'no', joint: '/' },
  report: { yes: 'Yes', no: 'No', joint: '-' },
};

export function describeEccError(
  error: Omit<ListedEccError, 'pass' | 'atMs'>,
  medium: keyof typeof SPELLINGS,
): string {
  const { test, address, corrected, syndrome, channel, chipSelect, count } = error;
  const { yes, no, joint } = SPELLINGS[medium];
  const more = [
    ...(chipSelect === undefined ? [] : [`CS: ${chipSelect}`]),
    ...(count > 1 ? [`Count: ${count}`] : []),
  ];
  const fields = [
    `Test: ${test ?? ABSENT}`,
    `Address: ${address === undefined ? ABSENT : hexDigits(address)}`,
    `ECC Corrected: ${corrected ? yes : no}`,
    `Syndrome: ${syndrome === undefined ? ABSENT : hexDigits(syndrome, 4)}`,
    `Channel${joint}Slot: ${channel === undefined ? ABSENT : `${channel}${joint}X`}`,
  ];
  return fields.join(', ') + (more.length > 0 ? ` (${more.join(', ')})` : '');
}
