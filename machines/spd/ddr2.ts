import type { SpdBytes } from './bytes.ts';
import { labelOf } from './identity.ts';
import { makerName } from './makers.ts';
import type { Module, Timing } from './module.ts';
import { clocksOf, timingOf } from './timing.ts';

const TYPES: Readonly<Record<number, string>> = {
  1: 'RDIMM',
  2: 'UDIMM',
  4: 'SO-DIMM',
  6: 'SO-CDIMM',
  7: 'SO-RDIMM',
  8: 'Micro-DIMM',
  16: 'Mini-RDIMM',
  32: 'Mini-UDIMM',
};

/** The low digit of a cycle time counts tenths of a nanosecond up to 9, and then means these. */
const FRACTIONS_PS = [250, 333, 667, 750, 875];
const CONTINUATION = 0x7f;

function jedecOf(spd: SpdBytes): Timing | null {
  const digit = spd.bits(9, 3, 0);
  const cyclePs = spd.bits(9, 7, 4) * 1000 + (FRACTIONS_PS[digit - 10] ?? digit * 100);
  const highestLatency = Math.max(0, 31 - Math.clz32(spd.at(18)));
  const others = clocksOf(cyclePs, [spd.at(29) * 250, spd.at(27) * 250, spd.at(30) * 1000]);
  return timingOf(cyclePs, [highestLatency, ...others], 1800);
}

function makerOf(spd: SpdBytes): string | null {
  const continuations = spd.slice(64, 8).findIndex((byte) => byte !== CONTINUATION);
  return continuations < 0 ? null : makerName(continuations, spd.at(64 + continuations));
}

export function decodeDdr2(spd: SpdBytes): Module {
  const ranks = spd.bits(5, 2, 0) + 1;
  const wordsPerRank = 2 ** (spd.bits(3, 4, 0) + spd.bits(4, 3, 0)) * spd.at(17);
  const sum = spd.slice(0, 63).reduce((total, byte) => total + byte, 0);
  return {
    generation: 'DDR2',
    moduleType: TYPES[spd.bits(20, 5, 0)] ?? null,
    sizeMiB: Math.floor((wordsPerRank * ranks) / 2 ** 17) || null,
    ranks,
    chipWidthBits: spd.at(13),
    ecc: spd.bits(11, 1, 1) === 1,
    jedec: jedecOf(spd),
    profiles: [],
    checksumOk: sum % 256 === spd.at(63),
    hasSensorChip: false,
    manufacturer: makerOf(spd),
    chipMaker: null,
    ...labelOf(spd, { date: 93, part: [73, 18] }),
  };
}
