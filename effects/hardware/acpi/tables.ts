/** Finds one of the firmware's ACPI tables. Nothing in them is trusted before it is checked. */

import type { Hardware } from '../hardware.ts';

export type FirmwareTables = Pick<Hardware, 'findTable' | 'readMemory'>;

const HEADER_BYTES = 36;
/** A large server's SRAT has entries for thousands of CPUs, present or not. */
const MOST_TABLE_BYTES = 131_072;
const ROOT_POINTER = { firstPartBytes: 20, revision: 15, rsdt: 16, xsdt: 24, bytes: 36 } as const;

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const startsWith = (bytes: Uint8Array, signature: string): boolean =>
  String.fromCharCode(...bytes.subarray(0, signature.length)) === signature;

const sumsToZero = (bytes: Uint8Array): boolean =>
  bytes.reduce((sum, byte) => sum + byte, 0) % 256 === 0;

function readTable(tables: FirmwareTables, address: number, signature: string) {
  const header = tables.readMemory(address, HEADER_BYTES);
  if (!header || !startsWith(header, signature)) return undefined;
  const length = viewOf(header).getUint32(4, true);
  if (length < HEADER_BYTES || length > MOST_TABLE_BYTES) return 'damaged';
  const table = tables.readMemory(address, length);
  return table && sumsToZero(table) ? table : 'damaged';
}

/** Undefined when there is no such table. */
export function findAcpiTable(
  tables: FirmwareTables,
  signature: string,
): Uint8Array | 'damaged' | undefined {
  const rootAddress = tables.findTable('acpi');
  const root = rootAddress && tables.readMemory(rootAddress, ROOT_POINTER.bytes);
  if (!root || !startsWith(root, 'RSD PTR ')) return undefined;
  const fields = viewOf(root);
  const isExtended = fields.getUint8(ROOT_POINTER.revision) >= 2;
  if (!sumsToZero(isExtended ? root : root.subarray(0, ROOT_POINTER.firstPartBytes))) {
    return 'damaged';
  }
  const xsdt = isExtended ? Number(fields.getBigUint64(ROOT_POINTER.xsdt, true)) : 0;
  const list = xsdt
    ? readTable(tables, xsdt, 'XSDT')
    : readTable(tables, fields.getUint32(ROOT_POINTER.rsdt, true), 'RSDT');
  if (!list || list === 'damaged') return list;
  const pointers = viewOf(list);
  const pointerBytes = xsdt ? 8 : 4;
  for (let at = HEADER_BYTES; at + pointerBytes <= list.length; at += pointerBytes) {
    const address = xsdt ? Number(pointers.getBigUint64(at, true)) : pointers.getUint32(at, true);
    const table = readTable(tables, address, signature);
    if (table) return table;
  }
  return undefined;
}
