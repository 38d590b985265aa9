import type { Inventory, Smbios } from '../../machines/hardware/inventory.ts';
import { ramBytes } from '../../machines/memory/claim.ts';
import type { Platform } from '../platform.ts';
import type { Hardware } from './hardware.ts';
import { decodeEntryPoint, decodeSmbios, ENTRY_POINT_BYTES } from './smbios/decode.ts';

function readTable(hardware: Hardware, kind: 'smbios2' | 'smbios3'): Smbios | undefined {
  const address = hardware.findTable(kind);
  const head = address === undefined ? undefined : hardware.readMemory(address, ENTRY_POINT_BYTES);
  const entry = head && decodeEntryPoint(head);
  const table = entry && hardware.readMemory(entry.tableAddress, entry.tableBytes);
  return table && decodeSmbios(entry, table);
}

export const readSmbios = (hardware: Hardware): Smbios | undefined =>
  readTable(hardware, 'smbios3') ?? readTable(hardware, 'smbios2');

export function takeInventory({ hardware, memory }: Platform): Inventory {
  const regions = memory.map();
  const smbios = hardware && readSmbios(hardware);
  return {
    ...(smbios && { smbios }),
    offeredBytes: ramBytes(regions),
    offeredEnd: regions.findLast(([, , kind]) => kind !== 'reserved')?.[1] ?? 0,
  };
}
