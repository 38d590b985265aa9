import { alignUp, MIB, PAGE_BYTES } from '../../machines/memory/address.ts';
import { merge, type Range, sizeOf } from '../../machines/memory/ranges.ts';
import type { Memory } from '../platform.ts';
import type { Firmware } from './firmware.ts';
import { readMemoryMap } from './memory-map.ts';
import { CRecord } from './record.ts';

/** For the disk, USB, network and graphics drivers, which go on allocating while the tests run. */
const RESERVE_BYTES = 16 * MIB;

/** The image, and MAX_OWN_RANGES of Memory.c. */
const MAX_OWN_RANGES = 17;
const RANGE_BYTES = 16;

export function readOwnRanges(firmware: Firmware): Range[] {
  const table = new CRecord(MAX_OWN_RANGES * RANGE_BYTES);
  const readRange = (offset: number): Range => [
    table.read64(offset),
    alignUp(table.read64(offset + 8), PAGE_BYTES),
  ];
  const length = firmware.readOwnRanges(table.bytes);
  return merge(Array.from({ length }, (_, index) => readRange(index * RANGE_BYTES)));
}

export function createUefiMemory(
  firmware: Firmware,
  startupFindings: Memory['startupFindings'],
  hasStrayCpu: () => boolean,
): Memory {
  return {
    reserveBytes: RESERVE_BYTES,
    map: () => readMemoryMap(firmware),
    claim: (range) => firmware.claimPages(range[0], sizeOf(range) / PAGE_BYTES) >= 0,
    fence: (range) => firmware.fencePages(range[0], sizeOf(range) / PAGE_BYTES) >= 0,
    release(range) {
      // Should that CPU wake, it would write over whatever the firmware had put there.
      if (hasStrayCpu()) return;
      firmware.releasePages(range[0], sizeOf(range) / PAGE_BYTES);
    },
    startupFindings,
    heap: () => ({ usedBytes: firmware.heapUsedBytes(), peakBytes: firmware.heapPeakBytes() }),
  };
}
