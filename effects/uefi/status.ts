import type { Result } from './firmware.ts';

/** The errors of the UEFI specification that Rowcall tells apart, as host functions return them. */
export const STATUS = {
  invalidParameter: -2,
  unsupported: -3,
  bufferTooSmall: -5,
  notReady: -6,
  deviceError: -7,
  writeProtected: -8,
  outOfResources: -9,
  volumeCorrupted: -10,
  volumeFull: -11,
  noMedia: -12,
  mediaChanged: -13,
  notFound: -14,
  accessDenied: -15,
  timeout: -18,
  alreadyStarted: -20,
  icmpError: -22,
  tftpError: -23,
  networkUnreachable: -100,
  hostUnreachable: -101,
  portUnreachable: -103,
} as const;

export type Causes = Readonly<Record<number, string>>;

const GENERAL_CAUSES: Causes = {
  [STATUS.unsupported]: 'the firmware does not support it',
  [STATUS.outOfResources]: 'the firmware is out of memory',
  [STATUS.timeout]: 'it took too long',
};

/** In plain words. `causes` says what an error means for one service. */
export const causeOf = (failure: Result, causes: Causes = {}): string =>
  causes[failure] ?? GENERAL_CAUSES[failure] ?? `the firmware gave error ${-failure}`;

export function orThrow(result: Result, causes?: Causes): number {
  if (result < 0) throw new Error(causeOf(result, causes));
  return result;
}
