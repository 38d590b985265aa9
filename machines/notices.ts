import { describeHardwareNotice, type HardwareNotice } from './hardware/notices.ts';
import { describeSpdNotice, isSpdNotice, type SpdNotice } from './spd/notices.ts';

/** Something that went wrong without stopping the program, and that the user should know. */
export type Notice =
  | SpdNotice
  | HardwareNotice
  | { readonly kind: 'noClock' | 'hungOnCpus' | 'virtualAddresses' }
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

const MOST_CPUS_NAMED = 8;

export function nameCpus(cpus: readonly number[]): string {
  const named = `CPU ${cpus.slice(0, MOST_CPUS_NAMED).join(', ')}`;
  return cpus.length > MOST_CPUS_NAMED
    ? `${named} and ${cpus.length - MOST_CPUS_NAMED} more`
    : named;
}

/** In English, as the log has it. */
export function describeNotice(notice: Notice): string {
  if (isSpdNotice(notice)) return describeSpdNotice(notice);
  switch (notice.kind) {
    case 'overheated':
    case 'stillHot':
    case 'runsAtLimit':
    case 'memoryMissing':
      return describeHardwareNotice(notice);
    case 'noClock':
      return 'The clock cannot be read, so dates count from 1970.';
    case 'virtualAddresses':
      return 'Addresses are virtual: only root can learn the physical ones.';
    case 'logFailed':
      return `The log cannot be written: ${notice.cause}.`;
    case 'reportFailed':
      return `The report cannot be saved: ${notice.cause}.`;
    case 'cpusMissing':
      return `${notice.setting} names ${nameCpus(notice.cpus)}, which is absent or switched off.`;
    case 'cpusFailed':
      return `${nameCpus(notice.cpus)} did not start: ${notice.cause}.`;
    case 'gateInvalid':
      return `${notice.setting} cannot be checked: its value in the config is not valid.`;
    case 'blacklisted':
      return `blacklist.cfg lists this board: ${notice.flags}.`;
    case 'diedPreparing':
      return `The last run here never ended: it stopped at ${notice.time}, while getting ready.`;
    case 'diedTesting':
      return `The last run here never ended: it stopped after ${notice.time}, in pass ${notice.pass}, test ${notice.test}.`;
    case 'hungOnCpus':
      return 'The last boot ended while starting the CPUs, so this one tests on one CPU.';
    case 'cpusIdle':
      return `${nameCpus(notice.cpus)} failed the multiprocessor check, so only the boot CPU tests.`;
    case 'cpusStalled':
      return `${nameCpus(notice.cpus)} stopped answering. Restart, and try DISABLEMP=1.`;
  }
}
