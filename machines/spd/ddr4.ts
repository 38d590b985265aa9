import type { SpdBytes } from './bytes.ts';
import { labelOf, makerAt } from './identity.ts';
import type { Module, Profile, Timing } from './module.ts';
import { clocksOf, timingOf, withSupportedLatency, xmpProfiles } from './timing.ts';

const TYPES: Readonly<Record<number, string>> = {
  1: 'RDIMM',
  2: 'UDIMM',
  3: 'SO-DIMM',
  4: 'LRDIMM',
  5: 'Mini-RDIMM',
  6: 'Mini-UDIMM',
  8: 'SO-RDIMM',
  9: 'SO-UDIMM',
};

const DIE_MEBIBITS = [256, 512, 1024, 2048, 4096, 8192, 16384, 32768, 12288, 24576];
const MEDIUM_PS = 125;
const SINGLE_LOAD_STACK = 2;

/** JEDEC and XMP put tAA, tRCD, tRP and tRAS in a row, and their corrections in a falling one. */
function timesOf(spd: SpdBytes, first: number, firstFine: number): number[] {
  return [
    ...[0, 1, 2].map((index) => spd.at(first + index) * MEDIUM_PS + spd.signed(firstFine - index)),
    (spd.bits(first + 3, 3, 0) * 256 + spd.at(first + 4)) * MEDIUM_PS,
  ];
}

function jedecOf(spd: SpdBytes): Timing | null {
  const cyclePs = spd.at(18) * MEDIUM_PS + spd.signed(125);
  const clocks = clocksOf(cyclePs, timesOf(spd, 24, 123));
  const latencies = spd.word(20) | (spd.word(22) << 16);
  const lowest = spd.bits(23, 7, 7) ? 23 : 7;
  return timingOf(cyclePs, withSupportedLatency(clocks, latencies, lowest), 1200);
}

const profilesOf = (spd: SpdBytes): Profile[] =>
  xmpProfiles(spd, { start: 384, enabledAt: 386, versionAt: 387 }, [393, 440], (at) => {
    const cyclePs = spd.at(at + 3) * MEDIUM_PS + spd.signed(at + 38);
    const clocks = clocksOf(cyclePs, timesOf(spd, at + 8, at + 37));
    const millivolts = spd.bits(at, 7, 7) * 1000 + spd.bits(at, 6, 0) * 10;
    return [timingOf(cyclePs, clocks, millivolts), null];
  });

export function decodeDdr4(spd: SpdBytes): Module {
  const ranks = spd.bits(12, 5, 3) + 1;
  const chipWidthBits = 4 << spd.bits(12, 2, 0);
  const chipsPerRank = (8 << spd.bits(13, 2, 0)) / chipWidthBits;
  const dies = spd.bits(6, 1, 0) === SINGLE_LOAD_STACK ? spd.bits(6, 6, 4) + 1 : 1;
  const dieMebibits = DIE_MEBIBITS[spd.bits(4, 3, 0)];
  return {
    generation: 'DDR4',
    moduleType: TYPES[spd.bits(3, 3, 0)] ?? null,
    sizeMiB: dieMebibits ? (dieMebibits / 8) * dies * chipsPerRank * ranks : null,
    ranks,
    chipWidthBits,
    ecc: spd.bits(13, 4, 3) > 0,
    jedec: jedecOf(spd),
    profiles: profilesOf(spd),
    checksumOk: spd.hasCrc(0, 126) && spd.hasCrc(128, 126),
    hasSensorChip: spd.bits(14, 7, 7) === 1,
    manufacturer: makerAt(spd, 320),
    chipMaker: makerAt(spd, 350),
    ...labelOf(spd, { date: 323, part: [329, 20] }),
  };
}
