/** A firmware's map: unsorted, in any number of pieces, with unknown types and doubled entries. */

import type { Random } from '../../effects/simulated/random.ts';
import type { Firmware } from '../../effects/uefi/firmware.ts';
import { readMemoryMap } from '../../effects/uefi/memory-map.ts';
import { STATUS } from '../../effects/uefi/status.ts';
import { PAGE_BYTES } from '../../machines/memory/address.ts';
import type { Region } from '../../machines/memory/regions.ts';
import { chance } from './odds.ts';

export type Descriptor = readonly [start: number, end: number, type: number];

export const CONVENTIONAL = 7;
const OTHER_TYPES = [0, 2, 3, 4, 6, 8, 9, 10, 11, 14, 15, 16, 0x7000_0001, 0xffff_ffff];
const STRIDE_BYTES = 48;

/** `pieces` free ranges, of which some are a few pages, with something else after each. */
export function drawMap(random: Random, sizeBytes: number, pieces: number): Descriptor[] {
  const meanPages = Math.ceil(sizeBytes / PAGE_BYTES / pieces);
  const map: Descriptor[] = [];
  let address = random.pick([0, 0, PAGE_BYTES, 2 ** 20, 2 ** 32, 2 ** 46]);
  const add = (pages: number, type: number): void => {
    map.push([address, address + pages * PAGE_BYTES, type]);
    address += pages * PAGE_BYTES;
  };
  for (let piece = 0; piece < pieces; piece++) {
    add(pieces > 1 && chance(random, 0.2) ? 1 + random.below(3) : meanPages, CONVENTIONAL);
    add(random.below(40), random.pick(OTHER_TYPES));
  }
  if (chance(random, 0.1)) map.push(random.pick(map));
  return chance(random, 0.3) ? map.reverse() : map;
}

/** Through the program's own reader of EFI_MEMORY_DESCRIPTORs. */
export function regionsOf(map: readonly Descriptor[]): Region[] {
  const firmware: Pick<Firmware, 'pointerBits' | 'readMemoryMap'> = {
    pointerBits: () => 64,
    readMemoryMap(bytes, sizes) {
      new Uint32Array(sizes.buffer).set([map.length * STRIDE_BYTES, STRIDE_BYTES]);
      if (bytes.length < map.length * STRIDE_BYTES) return STATUS.bufferTooSmall;
      const words = new Uint32Array(bytes.buffer);
      for (const [index, [start, end, type]] of map.entries()) {
        const pages = (end - start) / PAGE_BYTES;
        const fields = [type, 0, start, start / 2 ** 32, 0, 0, pages, pages / 2 ** 32];
        words.set(fields, (index * STRIDE_BYTES) / 4);
      }
      return 0;
    },
  };
  return readMemoryMap(firmware as Firmware);
}
