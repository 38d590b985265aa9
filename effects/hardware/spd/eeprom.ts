import type { DumpProblem } from '../../../machines/spd/reading.ts';
import { readWord, type Smbus } from '../smbus/host.ts';

export const FIRST_ADDRESS = 0x50;
export const SLOTS_PER_PORT = 8;
const EEPROM_BYTES = 256;

/** Enough to tell a hub from an EEPROM, and one generation from another. */
export const HEAD_BYTES = 12;

/** What answered at one address. */
export interface Device {
  readonly address: number;
  readonly bytes: readonly number[];
  readonly problem?: DumpProblem;
}

export interface Harvest {
  readonly devices: readonly Device[];
  readonly pageStuck: boolean;
}

/** Fewer bytes than asked for when the device stops answering. Words halve the time. */
export function readBytes(bus: Smbus, address: number, from: number, count: number): number[] {
  const bytes: number[] = [];
  while (bytes.length < count) {
    const word = readWord(bus, address, from + bytes.length);
    if (typeof word !== 'number') break;
    bytes.push(word & 0xff, word >> 8);
  }
  return bytes;
}

/** The 256 bytes that show without any paging. */
export function readEeprom(bus: Smbus, address: number): Device {
  const bytes = readBytes(bus, address, 0, EEPROM_BYTES);
  return { address, bytes, ...(bytes.length < EEPROM_BYTES && { problem: 'readFailed' }) };
}

export const isBlank = ({ bytes, problem }: Device): boolean =>
  !problem && [0, 0xff].some((filler) => bytes.every((byte) => byte === filler));
