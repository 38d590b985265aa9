// A defence like DDR4's target row refresh (TRR). Each bank notes how often its rows are opened,
// and at intervals refreshes the neighbours of the few that it saw most. As with the real ones
// (TRRespass, Blacksmith), rows that are hammered less often than some decoys slip past it.

import { type Geometry, rowAt } from '../board/geometry.ts';

const INTERVALS_PER_REFRESH = 64;

/** Notes activations of the row at `start`, and returns the rows whose neighbours are now due. */
export type Tracker = (start: number, count: number, nowMs: number) => number[];

export function createTracker(geometry: Geometry, entries: number): Tracker {
  if (entries === 0) return () => [];
  const banks = new Map<number, { interval: number; counts: Map<number, number> }>();
  return (start, count, nowMs) => {
    const interval = Math.floor((nowMs / geometry.refreshMs) * INTERVALS_PER_REFRESH);
    const { bank } = rowAt(geometry, start);
    const seen = banks.get(bank);
    if (seen?.interval === interval) {
      seen.counts.set(start, (seen.counts.get(start) ?? 0) + count);
      return [];
    }
    banks.set(bank, { interval, counts: new Map([[start, count]]) });
    return [...(seen?.counts ?? [])]
      .sort((a, b) => b[1] - a[1])
      .slice(0, entries)
      .map(([row]) => row);
  };
}
