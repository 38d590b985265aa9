import type { SpdBytes } from './bytes.ts';
import type { Profile, Timing } from './module.ts';

/** Stored times are rounded, so a time may pass a whole number of clocks by this much. */
const GUARD_CLOCKS = 0.025;

/** Speeds are sold in steps of 100 or of 66 2/3, rounded down. DDR2-667 alone is rounded up. */
function soldSpeed(cyclePs: number): number {
  const exact = 2_000_000 / cyclePs;
  const hundreds = Math.round(exact / 100) * 100;
  const thirds = Math.floor((Math.round((exact * 3) / 200) * 200) / 3);
  const nearest = Math.abs(hundreds - exact) < Math.abs(thirds - exact) ? hundreds : thirds;
  return nearest === 666 ? 667 : nearest;
}

/** Null for a cycle time that no module can have. */
export const timingOf = (
  cyclePs: number,
  clocks: readonly number[],
  millivolts: number,
): Timing | null =>
  cyclePs >= 1 && Number.isFinite(cyclePs)
    ? { speedMTs: soldSpeed(cyclePs), cyclePs: Math.round(cyclePs), clocks, millivolts }
    : null;

export const clocksOf = (cyclePs: number, timesPs: readonly number[]): number[] =>
  timesPs.map((timePs) => Math.max(0, Math.ceil(timePs / cyclePs - GUARD_CLOCKS)));

/** Bit 0 of `mask` stands for `lowest`. */
export function withSupportedLatency(clocks: number[], mask: number, lowest: number): number[] {
  const [needed = 0, ...others] = clocks;
  for (let bit = Math.max(0, needed - lowest); bit < 30; bit++) {
    if (mask & (1 << bit)) return [lowest + bit, ...others];
  }
  return clocks;
}

/** The form that XMP 1, XMP 3 and EXPO share. */
export const millivoltsAt = (spd: SpdBytes, offset: number): number =>
  spd.bits(offset, 6, 5) * 1000 + spd.bits(offset, 4, 0) * 50;

export const versionAt = (spd: SpdBytes, offset: number): string =>
  `${spd.bits(offset, 7, 4)}.${spd.bits(offset, 3, 0)}`;

type ProfileBody = readonly [timing: Timing | null, checksumOk: boolean | null];

/** The profiles whose bits are set in the XMP header at `start`, if there is one. */
export function xmpProfiles(
  spd: SpdBytes,
  { start, enabledAt, versionAt: version }: Record<'start' | 'enabledAt' | 'versionAt', number>,
  offsets: readonly number[],
  read: (offset: number, index: number) => ProfileBody,
): Profile[] {
  if (spd.word(start) !== 0x4a0c) return [];
  return offsets.flatMap((offset, index) => {
    if (!spd.bits(enabledAt, index, index)) return [];
    const [timing, checksumOk] = read(offset, index);
    const heading = { kind: 'XMP', version: versionAt(spd, version), number: index + 1 } as const;
    return timing ? [{ ...heading, ...timing, checksumOk }] : [];
  });
}
