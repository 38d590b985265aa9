import { hexOf, type SpdBytes } from './bytes.ts';
import { makerName } from './makers.ts';
import type { Identity } from './module.ts';

export interface IdentityOffsets {
  /** The serial number follows its two bytes. */
  readonly date: number;
  readonly part: readonly [offset: number, count: number];
}

const isPadding = (byte: number): boolean => byte === 0 || byte === 0xff;

/** Printable ASCII, whatever the module holds. */
function textOf(bytes: readonly number[]): string | null {
  const characters = bytes.map((byte) => {
    if (isPadding(byte)) return ' ';
    return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '?';
  });
  return characters.join('').trim() || null;
}

function weekOf(bytes: readonly number[]): string | null {
  const [, year, week] = /^(\d\d)(0[1-9]|[1-4]\d|5[0-3])$/.exec(hexOf(bytes)) ?? [];
  return week ? `20${year}-W${week}` : null;
}

export const makerAt = (spd: SpdBytes, offset: number): string | null =>
  makerName(spd.at(offset), spd.at(offset + 1));

export function labelOf(
  spd: SpdBytes,
  { date, part }: IdentityOffsets,
): Omit<Identity, 'manufacturer' | 'chipMaker'> {
  const serial = spd.slice(date + 2, 4);
  return {
    partNumber: textOf(spd.slice(...part)),
    serialNumber: serial.every(isPadding) ? null : hexOf(serial),
    made: weekOf(spd.slice(date, 2)),
  };
}
