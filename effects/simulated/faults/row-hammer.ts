// Row hammer (Kim et al., ISCA 2014): each activation of a row drains the weak cells in the two
// rows beside it in its bank. A weak cell falls to its discharged value once those rows have been
// opened `threshold` times, together, since it was last refreshed, read or written. `density` is
// in weak cells for each MiB; with `address` there is just that one.

import { alignDown, MIB } from '../../../machines/memory/address.ts';
import { totalBytes } from '../../../machines/memory/ranges.ts';
import type { Cell } from '../board/cells.ts';
import { rowsAway } from '../board/geometry.ts';
import type { Random } from '../random.ts';
import type { Choices } from './choices.ts';
import type { FaultKind } from './fault.ts';
import { createTracker } from './row-tracker.ts';

/** The fewest activations that flipped a bit in that study. */
const DEFAULT_THRESHOLD = 139_000;
const DEFAULT_DENSITY = 256;
const MOST_WEAK_CELLS = 2 ** 18;

interface WeakCell {
  readonly cell: Cell;
  readonly discharged: number;
}

interface WeakRow {
  readonly weakCells: WeakCell[];
  window: number;
  disturbances: number;
}

function placeWeakCells(choices: Choices, random: Random): WeakCell[] {
  if (choices.isGiven('address')) {
    return [{ cell: choices.cell(), discharged: choices.level('value') }];
  }
  const sizeMiB = totalBytes(choices.ranges) / MIB;
  const densest = MOST_WEAK_CELLS / sizeMiB;
  const density = choices.number('density', 0, densest, Math.min(DEFAULT_DENSITY, densest));
  return Array.from({ length: Math.ceil(density * sizeMiB) }, () => ({
    cell: choices.anyCell(random),
    discharged: random.below(2),
  }));
}

export const rowHammer: FaultKind = (choices, { cells, geometry, nowMs, random }) => {
  const weakCells = placeWeakCells(choices, random);
  const threshold = choices.integer('threshold', 1, 2 ** 32, DEFAULT_THRESHOLD);
  const trackerEntries = choices.integer('tracker', 0, 64, 0);

  const rowOf = (address: number): number => alignDown(address, geometry.rowBytes);
  const weakRows = new Map<number, WeakRow>();
  for (const weak of weakCells) {
    const start = rowOf(weak.cell.line);
    const row = weakRows.get(start) ?? { weakCells: [], window: 0, disturbances: 0 };
    row.weakCells.push(weak);
    weakRows.set(start, row);
  }

  function restore(address: number): void {
    const row = weakRows.get(rowOf(address));
    if (row) row.disturbances = 0;
  }

  function disturb(start: number, count: number): void {
    const row = weakRows.get(start);
    if (!row) return;
    const window = Math.floor(nowMs() / geometry.refreshMs);
    row.disturbances = count + (window === row.window ? row.disturbances : 0);
    row.window = window;
    if (row.disturbances < threshold) return;
    for (const { cell, discharged } of row.weakCells) cells.set(cell, discharged);
    row.disturbances = 0;
  }

  const neighbours = (start: number): number[] =>
    [-1, 1].map((step) => rowsAway(geometry, start, step)).filter((address) => address >= 0);
  const track = createTracker(geometry, trackerEntries);

  return {
    lines: weakCells.map(({ cell }) => cell.line),
    victims: weakCells.map(({ cell }) => cell),
    beforeRead: restore,
    afterWrite: restore,
    activated(address, count) {
      const start = rowOf(address);
      for (const suspect of track(start, count, nowMs())) neighbours(suspect).forEach(restore);
      restore(start);
      for (const neighbour of neighbours(start)) disturb(neighbour, count);
    },
  };
};
