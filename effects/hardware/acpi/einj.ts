/** Decodes the error injection table, and the trigger table that the firmware hands out later. */

import { ADDRESS_LIMIT } from '../../../machines/memory/address.ts';
import { type FirmwareTables, viewOf } from './tables.ts';

export const ACTION = {
  begin: 0,
  getTriggerTable: 1,
  getTypes: 3,
  end: 4,
  execute: 5,
  isBusy: 6,
  getStatus: 7,
  setTypeWithAddress: 8,
  trigger: 0xff,
} as const;

const INSTRUCTIONS = ['read', 'compare', 'writeInput', 'writeValue'] as const;
const NO_OPERATION = 4;
const ENTRY_BYTES = 32;
const MOST_ENTRIES = 256;
const EINJ = { count: 44, entries: 48 } as const;
const TRIGGER = { count: 12, entries: 16 } as const;

export type Register = { readonly address: number } & (
  | { readonly space: 'memory'; readonly bytes: 1 | 2 | 4 | 8 }
  | { readonly space: 'port'; readonly bytes: 1 | 2 | 4 }
);

export interface Entry {
  readonly action: number;
  readonly instruction: (typeof INSTRUCTIONS)[number];
  readonly keepsOtherBits: boolean;
  readonly register: Register;
  readonly shift: bigint;
  readonly value: bigint;
  readonly mask: bigint;
}

function registerOf(entry: DataView): Register | undefined {
  const [space, accessSize] = [entry.getUint8(4), entry.getUint8(7)];
  const bytes = accessSize === 0 ? entry.getUint8(5) / 8 : 2 ** (accessSize - 1);
  const address = Number(entry.getBigUint64(8, true));
  if (bytes !== 1 && bytes !== 2 && bytes !== 4 && bytes !== 8) return undefined;
  if (address === 0 || entry.getUint8(6) >= 8 * bytes) return undefined;
  if (space === 0 && address + bytes <= ADDRESS_LIMIT) return { space: 'memory', address, bytes };
  const isPort = space === 1 && bytes !== 8 && address + bytes <= 0x1_0000;
  return isPort ? { space: 'port', address, bytes } : undefined;
}

/** All or nothing: half an action could leave the firmware in any state. */
function decodeEntries(bytes: Uint8Array, count: number): Entry[] | undefined {
  if (count > MOST_ENTRIES || count * ENTRY_BYTES > bytes.length) return undefined;
  const entries: Entry[] = [];
  for (let index = 0; index < count; index++) {
    const entry = viewOf(bytes.subarray(index * ENTRY_BYTES));
    if (entry.getUint8(1) === NO_OPERATION) continue;
    const instruction = INSTRUCTIONS[entry.getUint8(1)];
    const register = registerOf(entry);
    if (!instruction || !register) return undefined;
    entries.push({
      action: entry.getUint8(0),
      instruction,
      keepsOtherBits: (entry.getUint8(2) & 1) === 1,
      register,
      shift: BigInt(entry.getUint8(6)),
      value: entry.getBigUint64(16, true),
      mask: entry.getBigUint64(24, true),
    });
  }
  return entries;
}

export const decodeEinj = (table: Uint8Array): Entry[] | undefined =>
  table.length < EINJ.entries
    ? undefined
    : decodeEntries(table.subarray(EINJ.entries), viewOf(table).getUint32(EINJ.count, true));

export function readTriggerTable(tables: FirmwareTables, address: number): Entry[] | undefined {
  const header = tables.readMemory(address, TRIGGER.entries);
  if (!header || viewOf(header).getUint32(0, true) !== TRIGGER.entries) return undefined;
  const count = viewOf(header).getUint32(TRIGGER.count, true);
  const length = TRIGGER.entries + count * ENTRY_BYTES;
  if (count > MOST_ENTRIES || length > viewOf(header).getUint32(8, true)) return undefined;
  const table = tables.readMemory(address, length);
  const entries = table && decodeEntries(table.subarray(TRIGGER.entries), count);
  return entries?.every(({ action }) => action === ACTION.trigger) ? entries : undefined;
}
