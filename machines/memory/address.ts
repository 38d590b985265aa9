/**
 * Address arithmetic. An address fits a `number` (52 bits), but the bitwise operators cut to 32
 * bits, so nothing outside this file applies them to one.
 */

export const KIB = 1024;
export const MIB = 1024 * KIB;
export const GIB = 1024 * MIB;
export const LINE_BYTES = 64;
export const PAGE_BYTES = 4 * KIB;
export const ADDRESS_LIMIT = 2 ** 52;

const HALF = 2 ** 32;

export const alignDown = (address: number, unitBytes: number): number =>
  address - (address % unitBytes);

export const alignUp = (address: number, unitBytes: number): number =>
  alignDown(address + unitBytes - 1, unitBytes);

export const lowHalf = (address: number): number => address % HALF;

export const highHalf = (address: number): number => Math.floor(address / HALF);

export const joinHalves = (low: number, high: number): number => high * HALF + low;

/** Upper-case hexadecimal without a prefix, as the log and the report print it. */
export const hexDigits = (value: number | bigint, width = 0): string =>
  value.toString(16).toUpperCase().padStart(width, '0');

export const hexAddress = (address: number): string => `0x${hexDigits(address)}`;

/** The XOR of these bits of the address. */
export const parityOf = (address: number, bits: readonly number[]): number =>
  bits.reduce((parity, bit) => parity ^ (Math.floor(address / 2 ** bit) % 2), 0);
