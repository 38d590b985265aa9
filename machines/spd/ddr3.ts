import type { SpdBytes } from './bytes.ts';
import { labelOf, makerAt } from './identity.ts';
import type { Module, Profile, Timing } from './module.ts';
import { clocksOf, millivoltsAt, timingOf, withSupportedLatency, xmpProfiles } from './timing.ts';

const TYPES: Readonly<Record<number, string>> = {
  1: 'RDIMM',
  2: 'UDIMM',
  3: 'SO-DIMM',
  4: 'Micro-DIMM',
  5: 'Mini-RDIMM',
  6: 'Mini-UDIMM',
  7: 'Mini-CDIMM',
  8: 'SO-UDIMM',
  9: 'SO-RDIMM',
  10: 'SO-CDIMM',
  11: 'LRDIMM',
};

const CHIP_MEBIBITS = [256, 512, 1024, 2048, 4096, 8192, 16384];

/** A time is a count of medium units, corrected by a signed count of fine ones. */
function timeReader(spd: SpdBytes, mediumAt: number, fineAt: number | undefined) {
  const mediumPs = (1000 * spd.at(mediumAt)) / spd.at(mediumAt + 1);
  const divisor = fineAt === undefined ? 0 : spd.bits(fineAt, 3, 0);
  const finePs = fineAt !== undefined && divisor ? spd.bits(fineAt, 7, 4) / divisor : 0;
  return (medium: number, fine = 0): number => medium * mediumPs + fine * finePs;
}

function jedecOf(spd: SpdBytes): Timing | null {
  const time = timeReader(spd, 10, 9);
  const cyclePs = time(spd.at(12), spd.signed(34));
  const clocks = clocksOf(cyclePs, [
    time(spd.at(16), spd.signed(35)),
    time(spd.at(18), spd.signed(36)),
    time(spd.at(20), spd.signed(37)),
    time(spd.bits(21, 3, 0) * 256 + spd.at(22)),
  ]);
  const lowestMillivolts = spd.bits(6, 2, 2) ? 1250 : spd.bits(6, 1, 1) ? 1350 : 1500;
  return timingOf(cyclePs, withSupportedLatency(clocks, spd.word(14), 4), lowestMillivolts);
}

const profilesOf = (spd: SpdBytes): Profile[] =>
  xmpProfiles(spd, { start: 176, enabledAt: 178, versionAt: 179 }, [185, 220], (at, index) => {
    const hasFineTimes = spd.at(179) >= 0x13;
    const time = timeReader(spd, 180 + 2 * index, hasFineTimes ? 184 : undefined);
    const cyclePs = time(spd.at(at + 1), spd.signed(at + 26));
    const clocks = clocksOf(cyclePs, [
      time(spd.at(at + 2), spd.signed(at + 27)),
      time(spd.at(at + 7), spd.signed(at + 29)),
      time(spd.at(at + 6), spd.signed(at + 28)),
      time(spd.bits(at + 9, 3, 0) * 256 + spd.at(at + 10)),
    ]);
    return [timingOf(cyclePs, clocks, millivoltsAt(spd, at)), null];
  });

export function decodeDdr3(spd: SpdBytes): Module {
  const rankCode = spd.bits(7, 5, 3);
  const ranks = rankCode === 4 ? 8 : rankCode + 1;
  const chipWidthBits = 4 << spd.bits(7, 2, 0);
  const chipsPerRank = (8 << spd.bits(8, 2, 0)) / chipWidthBits;
  const chipMebibits = CHIP_MEBIBITS[spd.bits(4, 3, 0)];
  return {
    generation: 'DDR3',
    moduleType: TYPES[spd.bits(3, 3, 0)] ?? null,
    sizeMiB: chipMebibits ? (chipMebibits / 8) * chipsPerRank * ranks : null,
    ranks,
    chipWidthBits,
    ecc: spd.bits(8, 4, 3) > 0,
    jedec: jedecOf(spd),
    profiles: profilesOf(spd),
    checksumOk: spd.hasCrc(0, spd.bits(0, 7, 7) ? 117 : 126, 126),
    hasSensorChip: spd.bits(32, 7, 7) === 1,
    manufacturer: makerAt(spd, 117),
    chipMaker: makerAt(spd, 148),
    ...labelOf(spd, { date: 120, part: [128, 18] }),
  };
}
