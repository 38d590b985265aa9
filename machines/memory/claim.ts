import type { Settings } from '../settings/settings.ts';
import { ADDRESS_LIMIT, alignDown, alignUp, GIB, MIB, PAGE_BYTES } from './address.ts';
import { clip, merge, pairUp, type Range, sizeOf, slice, totalBytes } from './ranges.ts';
import type { GapReason, Gaps, Region } from './regions.ts';

export interface ClaimPlan {
  readonly ranges: readonly Range[];
  readonly gaps: Gaps;
}

/**
 * Takes the reserve out of the highest free pages below 4 GiB: that is where firmware allocates
 * first, and the only place that many of its drivers can reach.
 */
function withoutReserve(free: readonly Range[], reserveBytes: number): Range[] {
  const low = clip(free, [0, 4 * GIB]);
  const keptBytes = alignDown(Math.max(0, totalBytes(low) - reserveBytes), PAGE_BYTES);
  return merge([...slice(low, [0, keptBytes]), ...clip(free, [4 * GIB, ADDRESS_LIMIT])]);
}

export const limitsOf = ({ ADDRLIMLO, ADDRLIMHI }: Settings): Range => [
  ADDRLIMLO,
  ADDRLIMHI ?? ADDRESS_LIMIT,
];

/** The whole pages to test, and why the rest of the RAM is left out. */
export function planClaim(
  regions: readonly Region[],
  reserveBytes: number,
  limits: Range,
  only: readonly Range[] = [limits],
  leastRangeBytes = 0,
): ClaimPlan {
  const gaps: Gaps = {};
  const leaveOut = (reason: GapReason, bytes: number): void => {
    if (bytes > 0) gaps[reason] = (gaps[reason] ?? 0) + bytes;
  };
  const listedFree: Range[] = [];
  for (const [start, end, kind] of regions) {
    if (kind === 'free') listedFree.push([alignUp(start, PAGE_BYTES), alignDown(end, PAGE_BYTES)]);
    else if (kind !== 'reserved') leaveOut(kind, end - start);
  }

  const free = merge(listedFree);
  const usable = clip(free, [PAGE_BYTES, ADDRESS_LIMIT]);
  const large = usable.filter((range) => sizeOf(range) >= leastRangeBytes);
  const bounds: Range = [alignUp(limits[0], PAGE_BYTES), alignDown(limits[1], PAGE_BYTES)];
  const pages = merge(
    only.map(([start, end]) => [alignDown(start, PAGE_BYTES), alignUp(end, PAGE_BYTES)]),
  );
  const wanted = clip(pages, bounds).flatMap((range) => clip(large, range));
  // Low memory outside the limits stays free anyway, and so counts towards the reserve.
  const lowBytes = (ranges: readonly Range[]): number => totalBytes(clip(ranges, [0, 4 * GIB]));
  const spareBytes = lowBytes(usable) - lowBytes(wanted);
  const ranges = withoutReserve(wanted, Math.max(0, reserveBytes - spareBytes));

  leaveOut('pageZero', totalBytes(free) - totalBytes(usable));
  leaveOut('tooSmall', totalBytes(usable) - totalBytes(large));
  leaveOut('limits', totalBytes(large) - totalBytes(wanted));
  leaveOut('reserve', totalBytes(wanted) - totalBytes(ranges));
  return { ranges, gaps };
}

export function claimFor(
  settings: Settings,
  regions: readonly Region[],
  reserveBytes = 0,
): ClaimPlan {
  const only = settings.ADDRRANGES ? pairUp(settings.ADDRRANGES) : undefined;
  const leftBytes = settings.MEMREMMB === null ? reserveBytes : settings.MEMREMMB * MIB;
  return planClaim(regions, leftBytes, limitsOf(settings), only, settings.MINMEMRANGEMB * MIB);
}

/** All RAM that the firmware lists, tested or not. */
export const ramBytes = (regions: readonly Region[]): number =>
  regions.reduce((sum, [start, end, kind]) => (kind === 'reserved' ? sum : sum + end - start), 0);
