import { ADDRESS_LIMIT, GIB, PAGE_BYTES } from '../../machines/memory/address.ts';
import type { Region, RegionKind } from '../../machines/memory/regions.ts';
import type { Firmware } from './firmware.ts';
import { CRecord } from './record.ts';
import { orThrow, STATUS } from './status.ts';

const DESCRIPTOR = { type: 0, start: 8, pageCount: 24, attributes: 32, leastBytes: 40 } as const;
const NON_VOLATILE = 0x8000;
const MAX_ATTEMPTS = 4;

/** A USB or network driver may allocate between two calls, which lengthens the map. */
const SLACK_BYTES = 1024;

/** By EFI_MEMORY_TYPE. */
const KINDS: readonly RegionKind[] = [
  'reserved',
  'loader', // code
  'loader', // data
  'firmware', // boot services code
  'firmware', // boot services data
  'firmware', // runtime services code
  'firmware', // runtime services data
  'free',
  'unusable',
  'firmware', // ACPI tables
  'firmware', // ACPI storage
  'reserved', // memory-mapped I/O
  'reserved', // memory-mapped ports
  'reserved', // processor code
  'special', // persistent
  'special', // unaccepted
];

function readRegion(map: CRecord, offset: number): Region {
  const start = map.read64(offset + DESCRIPTOR.start);
  const end = start + map.read64(offset + DESCRIPTOR.pageCount) * PAGE_BYTES;
  const kind = KINDS[map.read32(offset + DESCRIPTOR.type)] ?? 'reserved';
  const keepsData = (map.read32(offset + DESCRIPTOR.attributes) & NON_VOLATILE) !== 0;
  return [start, Math.min(end, ADDRESS_LIMIT), kind === 'free' && keepsData ? 'special' : kind];
}

/** A 32-bit pointer would wrap round, and the test would run over the firmware's own memory. */
export const reachOf = (firmware: Firmware): number =>
  firmware.pointerBits() === 32 ? 4 * GIB : ADDRESS_LIMIT;

function splitAtReach([start, end, kind]: Region, reach: number): Region[] {
  return [
    [start, Math.min(end, reach), kind],
    [Math.max(start, reach), end, kind === 'free' ? 'unreachable' : kind],
  ];
}

/** Firmware need not sort its map, and splits it far more finely than our kinds do. */
function joinNeighbours(regions: readonly Region[]): Region[] {
  const joined: Region[] = [];
  for (const [start, end, kind] of regions.toSorted((a, b) => a[0] - b[0])) {
    if (start >= end) continue;
    const last = joined.at(-1);
    if (last?.[1] === start && last[2] === kind) joined[joined.length - 1] = [last[0], end, kind];
    else joined.push([start, end, kind]);
  }
  return joined;
}

export function readMemoryMap(firmware: Firmware): Region[] {
  const sizes = new CRecord(8);
  for (let attempt = 1; ; attempt++) {
    const map = new CRecord(sizes.read32(0) + SLACK_BYTES);
    const result = firmware.readMemoryMap(map.bytes, sizes.bytes);
    if (result === STATUS.bufferTooSmall && attempt < MAX_ATTEMPTS) continue;
    orThrow(result, { [STATUS.bufferTooSmall]: "the firmware's memory map keeps growing" });

    const strideBytes = Math.max(sizes.read32(4), DESCRIPTOR.leastBytes);
    const length = Math.floor(sizes.read32(0) / strideBytes);
    const regions = Array.from({ length }, (_, index) => readRegion(map, index * strideBytes));
    const reach = reachOf(firmware);
    return joinNeighbours(regions.flatMap((region) => splitAtReach(region, reach)));
  }
}
