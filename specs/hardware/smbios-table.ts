/** Builds SMBIOS tables, byte by byte as the specification lays them out. */

import { KIB, MIB } from '../../machines/memory/address.ts';
import { FakeMachine } from './fake-machine.ts';

/** By offset: a string, a byte, or a value with its width in bytes. */
type Fields = Record<number, string | number | [value: number | bigint, bytes: number]>;

export function structure(type: number, handle: number, lengthBytes: number, fields: Fields) {
  const head = Buffer.alloc(lengthBytes);
  head.set([type, lengthBytes, handle & 0xff, handle >> 8]);
  const strings: string[] = [];
  for (const [offset, field] of Object.entries(fields)) {
    const byte = typeof field === 'string' ? strings.push(field) : field;
    const [value, bytes] = typeof byte === 'number' ? [byte, 1] : byte;
    for (let index = 0; index < bytes; index++) {
      head[Number(offset) + index] = Number((BigInt(value) >> BigInt(8 * index)) & 0xffn);
    }
  }
  return Buffer.concat([head, Buffer.from(`${strings.join('\0')}\0\0`, 'latin1')]);
}

export const bios = (version: string) =>
  structure(0, 0, 0x18, { 4: 'Acme', 5: version, 8: '01/31/2020' });

export const system = (serial: string) => structure(1, 1, 0x1b, { 4: 'Acme', 5: 'Box', 7: serial });

export const board = (product: string, serial = 'S2') =>
  structure(2, 2, 0x0f, { 4: 'Acme', 5: product, 7: serial });

export const MEMORY_TYPE = { DDR3: 0x18, DDR4: 0x1a, DDR5: 0x22 } as const;

/** Its handle is 0x1100 and its index. */
export const slot = (index: number, sizeBytes: number, memoryType: number = MEMORY_TYPE.DDR4) =>
  structure(17, 0x1100 + index, 0x28, {
    4: [0x1000, 2],
    8: [64, 2],
    10: [64, 2],
    12: [Math.min(sizeBytes / MIB, 0x7fff), 2],
    16: `DIMM A${index + 1}`,
    17: 'BANK 0',
    18: memoryType,
    21: [3200, 2],
    23: 'Acme',
    24: `0000000${index}`,
    26: 'P1',
    27: 2,
    28: [sizeBytes / MIB, 4],
    32: [2933, 2],
    38: [1200, 2],
  });

export const slotMap = (index: number, start: number, end: number, interleavePosition = 0) =>
  structure(20, 0x1400 + index, 0x13, {
    4: [start / KIB, 4],
    8: [end / KIB - 1, 4],
    12: [0x1100 + index, 2],
    17: interleavePosition,
  });

const ENTRY_ADDRESS = 0xf_0000;
const TABLE_ADDRESS = 0x7f00_0000;

const checksumOf = (bytes: Uint8Array): number => -bytes.reduce((sum, byte) => sum + byte) & 0xff;

function entryPoint(major: 2 | 3, tableBytes: number): Buffer {
  const entry = Buffer.alloc(32);
  if (major === 3) {
    entry.write('_SM3_\0\x18\x03\x02', 'latin1');
    entry.writeUInt32LE(tableBytes, 0x0c);
    entry.writeUInt32LE(TABLE_ADDRESS, 0x10);
  } else {
    entry.write('_SM_\0\x1f\x02\x04', 'latin1');
    entry.write('_DMI_', 0x10);
    entry.writeUInt16LE(tableBytes, 0x16);
    entry.writeUInt32LE(TABLE_ADDRESS, 0x18);
    entry[0x15] = checksumOf(entry.subarray(0x10));
  }
  entry[major === 3 ? 5 : 4] = checksumOf(entry);
  return entry;
}

export function withSmbios(
  structures: Uint8Array[],
  machine = new FakeMachine(),
  major: 2 | 3 = 3,
): FakeMachine {
  const table = Buffer.concat([...structures, structure(127, 0xfeff, 4, {})]);
  return machine
    .placeMemory(TABLE_ADDRESS, table)
    .placeMemory(ENTRY_ADDRESS, entryPoint(major, table.length), `smbios${major}`);
}
