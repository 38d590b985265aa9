/** Decodes the system resource affinity table, which puts CPUs and memory into NUMA nodes. */

import type { MemoryNode } from '../../../machines/hardware/system.ts';
import { ADDRESS_LIMIT } from '../../../machines/memory/address.ts';
import { merge, type Range } from '../../../machines/memory/ranges.ts';
import type { Hardware } from '../hardware.ts';
import { findAcpiTable, viewOf } from './tables.ts';

const TABLE = { revision: 8, entries: 48 } as const;
const APIC = { type: 0, bytes: 16, node: 2, apicId: 3, flags: 4, upperNode: 8 } as const;
const MEMORY = { type: 1, bytes: 40, node: 2, start: 8, length: 16, flags: 28 } as const;
const X2APIC = { type: 2, bytes: 24, node: 4, apicId: 8, flags: 12 } as const;
const IS_ENABLED = 1;

/** More would swell the log's line, and no machine has them. */
const MOST_NODES = 256;
const MOST_RANGES = 1024;

type Affinity = { readonly node: number } & ({ apicId: number } | { range: Range });

interface NumberedCpu {
  readonly id: number;
  readonly apicId: number;
}

function decodeEntry(entry: DataView): Affinity | undefined {
  const read32 = (offset: number): number => entry.getUint32(offset, true);
  const read64 = (offset: number): number => Number(entry.getBigUint64(offset, true));
  const is = ({ type, bytes, flags }: typeof APIC | typeof MEMORY | typeof X2APIC): boolean =>
    entry.getUint8(0) === type && entry.byteLength >= bytes && (read32(flags) & IS_ENABLED) !== 0;
  if (is(X2APIC)) return { node: read32(X2APIC.node), apicId: read32(X2APIC.apicId) };
  if (is(APIC)) {
    const node = (read32(APIC.upperNode) >>> 8) * 256 + entry.getUint8(APIC.node);
    return { node, apicId: entry.getUint8(APIC.apicId) };
  }
  if (!is(MEMORY)) return undefined;
  const start = read64(MEMORY.start);
  const end = Math.min(start + read64(MEMORY.length), ADDRESS_LIMIT);
  return start < end ? { node: read32(MEMORY.node), range: [start, end] } : undefined;
}

/** Undefined for a table that is malformed or has fewer than two nodes. */
export function decodeSrat(
  table: Uint8Array,
  processors: readonly NumberedCpu[],
): MemoryNode[] | undefined {
  const unplaced = new Map(processors.map(({ apicId, id }) => [apicId, id]));
  const nodes = new Map<number, { cpus: number[]; ranges: Range[] }>();
  // The first revision reserves all but the lowest byte of a node's number, and some fill them.
  const nodeLimit = (table[TABLE.revision] ?? 0) < 2 ? 2 ** 8 : 2 ** 32;
  let rangeCount = 0;
  for (let offset: number = TABLE.entries; offset < table.length; ) {
    const length = table[offset + 1] ?? 0;
    if (length < 2 || offset + length > table.length) return undefined;
    const affinity = decodeEntry(viewOf(table.subarray(offset, offset + length)));
    offset += length;
    if (!affinity) continue;
    const id = affinity.node % nodeLimit;
    const node = nodes.get(id) ?? { cpus: [], ranges: [] };
    if ('range' in affinity) {
      node.ranges.push(affinity.range);
      rangeCount++;
    } else {
      const cpu = unplaced.get(affinity.apicId);
      if (cpu === undefined) continue;
      unplaced.delete(affinity.apicId);
      node.cpus.push(cpu);
    }
    nodes.set(id, node);
  }
  if (nodes.size < 2 || nodes.size > MOST_NODES || rangeCount > MOST_RANGES) return undefined;
  return [...nodes]
    .sort(([a], [b]) => a - b)
    .map(([id, { cpus, ranges }]) => ({
      id,
      cpus: cpus.sort((a, b) => a - b),
      ranges: merge(ranges),
    }));
}

export function readNodes(
  hardware: Hardware,
  processors: readonly NumberedCpu[],
): MemoryNode[] | undefined {
  const table = processors.length > 1 && findAcpiTable(hardware, 'SRAT');
  return table instanceof Uint8Array ? decodeSrat(table, processors) : undefined;
}
