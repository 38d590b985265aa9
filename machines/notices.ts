import { HARDWARE_NOTICES, type HardwareNotice } from './hardware/notices.ts';
import { describeSpdNotice, isSpdNotice, type SpdNotice } from './spd/notices.ts';
import { fill } from './template.ts';

/** Something that went wrong without stopping the program, and that the user should know. */
export type Notice =
  | SpdNotice
  | HardwareNotice
  | { readonly kind: 'noClock' | 'hungOnCpus' | 'virtualAddresses' | 'fenced' }
  | { readonly kind: 'logFailed' | 'reportFailed'; readonly cause: string }
  | {
      readonly kind: 'cpusMissing';
      readonly setting: 'CPUNUM' | 'CPULIST';
      readonly cpus: readonly number[];
    }
  | { readonly kind: 'cpusFailed'; readonly cpus: readonly number[]; readonly cause: string }
  | { readonly kind: 'diedPreparing'; readonly time: string }
  | {
      readonly kind: 'diedTesting';
      readonly time: string;
      readonly pass: number;
      readonly test: number;
    }
  | { readonly kind: 'gateInvalid'; readonly setting: string }
  | { readonly kind: 'blacklisted'; readonly flags: string }
  | { readonly kind: 'cpusIdle' | 'cpusStalled'; readonly cpus: readonly number[] };

/** In English, with a placeholder for each field. */
export const NOTICES: Readonly<Record<Exclude<Notice, SpdNotice>['kind'], string>> = {
  ...HARDWARE_NOTICES,
  noClock: 'The clock cannot be read, so dates count from 1970.',
  virtualAddresses: 'Addresses are virtual: only root can learn the physical ones.',
  logFailed: 'The log cannot be written: {cause}.',
  reportFailed: 'The report cannot be saved: {cause}.',
  cpusMissing: '{setting} names CPU {cpus}, which is absent or switched off.',
  cpusFailed: 'CPU {cpus} did not start: {cause}.',
  gateInvalid: '{setting} cannot be checked: its value in the config is not valid.',
  blacklisted: 'blacklist.cfg lists this board: {flags}.',
  diedPreparing: 'The last run here never ended: it stopped at {time}, while getting ready.',
  diedTesting:
    'The last run here never ended: it stopped after {time}, in pass {pass}, test {test}.',
  fenced: 'Pages that failed before are fenced off, so this run does not test them.',
  hungOnCpus: 'The last boot ended while starting the CPUs, so this one tests on one CPU.',
  cpusIdle: 'CPU {cpus} failed the multiprocessor check, so only the boot CPU tests.',
  cpusStalled: 'CPU {cpus} stopped answering. Restart, and try DISABLEMP=1.',
};

const MOST_CPUS_NAMED = 8;

function listCpus(cpus: readonly number[]): string {
  const named = cpus.slice(0, MOST_CPUS_NAMED).join(', ');
  const moreCount = cpus.length - MOST_CPUS_NAMED;
  return moreCount > 0 ? `${named} and ${moreCount} more` : named;
}

export const nameCpus = (cpus: readonly number[]): string => `CPU ${listCpus(cpus)}`;

/** In English, as the log has it. */
export const describeNotice = (notice: Notice): string =>
  isSpdNotice(notice)
    ? describeSpdNotice(notice)
    : fill(NOTICES[notice.kind], {
        ...notice,
        cpus: 'cpus' in notice ? listCpus(notice.cpus) : '',
      });
