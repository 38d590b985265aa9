import type { Product, Smbios } from '../../../machines/hardware/inventory.ts';
import { hexDigits, KIB } from '../../../machines/memory/address.ts';
import { memoryOf } from './memory.ts';
import { Structure, structuresOf } from './structures.ts';

export const ENTRY_POINT_BYTES = 32;

/** The largest servers need about 50 KiB, and the firmware's heap is small. */
const LARGEST_TABLE_BYTES = 256 * KIB;

const TYPE = { bios: 0, system: 1, board: 2 } as const;
const NO_BYTES = new Uint8Array();

export interface EntryPoint {
  readonly major: number;
  readonly minor: number;
  readonly tableAddress: number;
  readonly tableBytes: number;
}

/** Undefined without the signature or with a wrong checksum. */
export function decodeEntryPoint(bytes: Uint8Array): EntryPoint | undefined {
  const fields = new Structure(bytes, NO_BYTES);
  const isSound = (signature: string, start: number, lengthBytes: number): boolean =>
    String.fromCharCode(...bytes.subarray(start, start + signature.length)) === signature &&
    bytes.subarray(start, start + lengthBytes).reduce((sum, byte) => sum + byte, 0) % 0x100 === 0;
  if (isSound('_SM3_', 0, Math.max(0x18, fields.byte(6)))) {
    return {
      major: fields.byte(7),
      minor: fields.byte(8),
      tableAddress: fields.quadWord(0x10),
      tableBytes: Math.min(fields.doubleWord(0x0c), LARGEST_TABLE_BYTES),
    };
  }
  if (!isSound('_SM_', 0, fields.byte(5)) || !isSound('_DMI_', 0x10, 0x0f)) return undefined;
  return {
    major: fields.byte(6),
    minor: fields.byte(7),
    tableAddress: fields.doubleWord(0x18),
    tableBytes: fields.word(0x16),
  };
}

const productOf = (structure: Structure): Product => ({
  manufacturer: structure.text(4),
  product: structure.text(5),
  version: structure.text(6),
  serial: structure.text(7),
});

/** From version 2.6 on, the first three groups are little-endian. All 00 or FF means none. */
function uuidOf(system: Structure, { major, minor }: EntryPoint): string {
  const order = major > 2 || minor >= 6 ? [3, 2, 1, 0, 5, 4, 7, 6] : [0, 1, 2, 3, 4, 5, 6, 7];
  const digits = [...order, 8, 9, 10, 11, 12, 13, 14, 15]
    .map((index) => hexDigits(system.byte(8 + index), 2))
    .join('');
  if (/^(0+|F+)$/.test(digits)) return '';
  return digits.toLowerCase().replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Takes any bytes, and never throws. */
export function decodeSmbios(entry: EntryPoint, table: Uint8Array): Smbios {
  const structures = structuresOf(table);
  const first = (wanted: number): Structure =>
    structures.find(({ type }) => type === wanted) ?? new Structure(NO_BYTES, NO_BYTES);
  const bios = first(TYPE.bios);
  const system = first(TYPE.system);
  const board = first(TYPE.board);
  return {
    version: `${entry.major}.${entry.minor}`,
    bios: { vendor: bios.text(4), version: bios.text(5), date: bios.text(8) },
    system: {
      ...productOf(system),
      uuid: uuidOf(system, entry),
      sku: system.text(0x19),
      family: system.text(0x1a),
    },
    board: { ...productOf(board), assetTag: board.text(8), location: board.text(0x0a) },
    ...memoryOf(structures),
  };
}
