import type { MemoryArray, Slot, Smbios } from '../../../machines/hardware/inventory.ts';
import { ADDRESS_LIMIT, KIB, MIB } from '../../../machines/memory/address.ts';
import type { Range } from '../../../machines/memory/ranges.ts';
import type { Structure } from './structures.ts';

const TYPE = { array: 16, device: 17, arrayMap: 19, deviceMap: 20 } as const;
const MOST_OF_A_TYPE = 256;
const UNKNOWN_WORD = 0xffff;

/** Video, flash, non-volatile and cache memory. */
const OTHER_USES = [4, 5, 6, 7];

const CORRECTIONS: Readonly<Record<number, string>> = {
  3: 'None',
  4: 'Parity',
  5: 'Single-bit ECC',
  6: 'Multi-bit ECC',
  7: 'CRC',
};

const MEMORY_TYPES: Readonly<Record<number, string>> = {
  3: 'DRAM',
  7: 'RAM',
  15: 'SDRAM',
  18: 'DDR',
  19: 'DDR2',
  20: 'DDR2 FB-DIMM',
  24: 'DDR3',
  26: 'DDR4',
  27: 'LPDDR',
  28: 'LPDDR2',
  29: 'LPDDR3',
  30: 'LPDDR4',
  31: 'Non-volatile',
  32: 'HBM',
  33: 'HBM2',
  34: 'DDR5',
  35: 'LPDDR5',
  36: 'HBM3',
};

/** Both kinds of map count in KiB, with the last included, or else in bytes at `wideOffset`. */
function rangesOf(maps: readonly Structure[], wideOffset: number): Range[] {
  return maps
    .filter((map) => map.doubleWord(4) !== 0 || map.doubleWord(8) !== 0)
    .map(
      (map): Range =>
        map.doubleWord(4) === 0xffff_ffff
          ? [map.quadWord(wideOffset), map.quadWord(wideOffset + 8) + 1]
          : [map.doubleWord(4) * KIB, (map.doubleWord(8) + 1) * KIB],
    )
    .filter(([start, end]) => start < end && end <= ADDRESS_LIMIT);
}

function arrayOf(array: Structure, maps: readonly Structure[]): MemoryArray {
  const maximumKib = array.doubleWord(7);
  const maximumBytes = maximumKib === 0x8000_0000 ? array.quadWord(0x0f) : maximumKib * KIB;
  return {
    errorCorrection: CORRECTIONS[array.byte(6)] ?? 'Unknown',
    maximumBytes: maximumBytes <= ADDRESS_LIMIT ? maximumBytes : 0,
    ranges: rangesOf(maps, 0x0f),
  };
}

function sizeOf(device: Structure): number | null {
  const size = device.word(0x0c);
  if (size === UNKNOWN_WORD) return null;
  if (size === 0x7fff && device.has(0x1f)) return (device.doubleWord(0x1c) & 0x7fff_ffff) * MIB;
  return (size & 0x7fff) * (size & 0x8000 ? KIB : MIB);
}

function slotOf(device: Structure, maps: readonly Structure[]): Slot {
  const wordOr = (offset: number, otherwise: number): number =>
    device.word(offset) === UNKNOWN_WORD ? otherwise : device.word(offset);
  return {
    locator: device.text(0x10),
    bank: device.text(0x11),
    sizeBytes: sizeOf(device),
    memoryType: MEMORY_TYPES[device.byte(0x12)] ?? 'Unknown',
    manufacturer: device.text(0x17),
    serial: device.text(0x18),
    assetTag: device.text(0x19),
    partNumber: device.text(0x1a),
    totalBits: wordOr(8, 0),
    dataBits: wordOr(0x0a, 0),
    ranks: device.byte(0x1b) & 0x0f,
    ratedMTs: wordOr(0x15, device.doubleWord(0x54)),
    configuredMTs: wordOr(0x20, device.doubleWord(0x58)),
    millivolts: wordOr(0x26, 0),
    ranges: rangesOf(maps, 0x13),
    mayInterleave:
      maps.length === 0 || maps.some((map) => map.byte(0x11) !== 0 || map.byte(0x12) > 1),
  };
}

export function memoryOf(structures: readonly Structure[]): Pick<Smbios, 'arrays' | 'slots'> {
  const all = (wanted: number): Structure[] =>
    structures.filter(({ type }) => type === wanted).slice(0, MOST_OF_A_TYPE);
  /** Each map goes to one owner, even where a broken table repeats a handle. */
  function withMaps<Value>(
    owners: readonly Structure[],
    mapType: number,
    decode: (owner: Structure, maps: readonly Structure[]) => Value,
  ): Value[] {
    const maps = new Map<number, Structure[]>();
    for (const map of all(mapType)) {
      maps.set(map.word(0x0c), [...(maps.get(map.word(0x0c)) ?? []), map]);
    }
    return owners.map((owner) => {
      const own = maps.get(owner.handle) ?? [];
      maps.delete(owner.handle);
      return decode(owner, own);
    });
  }

  const otherArrays = all(TYPE.array).filter((array) => OTHER_USES.includes(array.byte(5)));
  const others = new Set(otherArrays.map(({ handle }) => handle));
  const arrays = all(TYPE.array).filter(({ handle }) => !others.has(handle));
  const devices = all(TYPE.device).filter((device) => !others.has(device.word(4)));
  return {
    arrays: withMaps(arrays, TYPE.arrayMap, arrayOf),
    slots: withMaps(devices, TYPE.deviceMap, slotOf),
  };
}
