import { alignDown, PAGE_BYTES } from '../memory/address.ts';
import type { EccError } from './errors.ts';

/** `withoutEcc` polls too, in case the firmware is wrong to list no ECC memory. */
export const POLLING_STATES = [
  'on',
  'withoutEcc',
  'off',
  'blacklisted',
  'noAccess',
  'noBanks',
] as const;

export const INJECTION_OUTCOMES = [
  'injected',
  'notPolling',
  'noTable',
  'badTable',
  'notOffered',
  'refused',
  'timedOut',
] as const;

export type Polling = (typeof POLLING_STATES)[number];

export type InjectionOutcome = (typeof INJECTION_OUTCOMES)[number];

export interface Injection {
  /** `detected` once a poll has found the injected error. */
  readonly outcome: InjectionOutcome | 'detected';
  readonly address?: number;
  readonly atMs: number;
}

/** Whether and how a run looks for ECC errors. */
export interface EccWatch {
  readonly polling: Polling;
  readonly injection?: Injection;
  /** Machine-check entries that are not about memory. */
  readonly otherCount?: number;
}

export const isPolling = (watch?: EccWatch): boolean =>
  watch?.polling === 'on' || watch?.polling === 'withoutEcc';

/** Only its time ties an error without an address to the injection. */
const ECHO_MS = 3000;

export function isInjected(error: EccError, atMs: number, injection?: Injection): boolean {
  if (injection?.outcome !== 'injected' || !error.corrected) return false;
  return error.address === undefined
    ? atMs - injection.atMs <= ECHO_MS
    : alignDown(error.address, PAGE_BYTES) === injection.address;
}
