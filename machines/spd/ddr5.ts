import { hexOf, type SpdBytes } from './bytes.ts';
import { labelOf, makerAt } from './identity.ts';
import type { Module, Profile, Timing } from './module.ts';
import { millivoltsAt, timingOf, versionAt, xmpProfiles } from './timing.ts';

const TYPES: Readonly<Record<number, string>> = {
  1: 'RDIMM',
  2: 'UDIMM',
  3: 'SO-DIMM',
  4: 'LRDIMM',
  5: 'CUDIMM',
  6: 'CSO-DIMM',
  7: 'MRDIMM',
  8: 'CAMM2',
  10: 'DDIMM',
  11: 'Soldered',
};

const DIE_GIBIBITS = [0, 4, 8, 12, 16, 24, 32, 48, 64];
const DIES = [1, 2, 2, 4, 8, 16];
const EXPO = 832;

/** tAA, tRCD, tRP and tRAS lie in a row. CL is always even. */
function timingAt(spd: SpdBytes, cycle: number, times: number, millivolts: number): Timing | null {
  const cyclePs = spd.word(cycle);
  const [latency = 0, ...others] = [0, 2, 4, 6].map((offset) =>
    Math.floor(((spd.word(times + offset) * 997) / cyclePs + 1000) / 1000),
  );
  return timingOf(cyclePs, [latency + (latency % 2), ...others], millivolts);
}

const hasExpo = (spd: SpdBytes): boolean => hexOf(spd.slice(EXPO, 4)) === '4558504F';

function xmpOf(spd: SpdBytes): Profile[] {
  const offsets = hasExpo(spd) ? [704, 768] : [704, 768, EXPO];
  return xmpProfiles(spd, { start: 640, enabledAt: 643, versionAt: 642 }, offsets, (at) => [
    timingAt(spd, at + 5, at + 13, millivoltsAt(spd, at + 1)),
    spd.hasCrc(at, 62),
  ]);
}

function expoOf(spd: SpdBytes): Profile[] {
  if (!hasExpo(spd)) return [];
  const version = versionAt(spd, EXPO + 4);
  const checksumOk = spd.hasCrc(EXPO, 126);
  return [842, 882].flatMap((at, index) => {
    const timing = timingAt(spd, at + 4, at + 6, millivoltsAt(spd, at));
    return timing ? [{ kind: 'EXPO', version, number: index + 1, ...timing, checksumOk }] : [];
  });
}

/** Of one rank, across all subchannels, with the chips that bytes `at` to `at + 2` describe. */
function rankMiB(spd: SpdBytes, at: number): number {
  const busBits = (8 << spd.bits(235, 2, 0)) << spd.bits(235, 6, 5);
  const chips = busBits / (4 << spd.bits(at + 2, 7, 5));
  return chips * (DIES[spd.bits(at, 7, 5)] ?? 0) * (DIE_GIBIBITS[spd.bits(at, 4, 0)] ?? 0) * 128;
}

export function decodeDdr5(spd: SpdBytes): Module {
  const ranks = spd.bits(234, 5, 3) + 1;
  const oddRankMiB = rankMiB(spd, spd.bits(234, 6, 6) ? 8 : 4);
  return {
    generation: 'DDR5',
    moduleType: TYPES[spd.bits(3, 3, 0)] ?? null,
    sizeMiB: Math.ceil(ranks / 2) * rankMiB(spd, 4) + Math.floor(ranks / 2) * oddRankMiB || null,
    ranks,
    chipWidthBits: 4 << spd.bits(6, 7, 5),
    ecc: spd.bits(235, 4, 3) > 0,
    jedec: timingAt(spd, 20, 30, 1100),
    profiles: [...xmpOf(spd), ...expoOf(spd)],
    checksumOk: spd.hasCrc(0, 510),
    hasSensorChip: false,
    manufacturer: makerAt(spd, 512),
    chipMaker: makerAt(spd, 552),
    ...labelOf(spd, { date: 515, part: [521, 30] }),
  };
}
