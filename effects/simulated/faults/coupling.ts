// Two-cell coupling faults, in which an aggressor cell disturbs a victim cell.
//   Inversion (CFin): a rise, or a fall, of the aggressor inverts the victim.
//   Idempotent (CFid): a rise, or a fall, of the aggressor forces the victim to one value.
//   State (CFst): while the aggressor holds one value, the victim is forced to one value.
// A write stores all bits of its line at once, and the coupling acts after that. So where both
// cells share a line, the aggressor overrides what the same write put into the victim.

import { KIB, LINE_BYTES } from '../../../machines/memory/address.ts';
import { clip, type Range, slice, totalBytes, without } from '../../../machines/memory/ranges.ts';
import { bitIn, type Cell, type Cells } from '../board/cells.ts';
import type { Choices } from './choices.ts';
import type { Fault, FaultKind } from './fault.ts';

const NEARBY_BYTES = 8 * KIB;

/** Where to draw the aggressor, for each `span`. */
const SPANS = {
  line: (_ranges, line) => [[line, line + LINE_BYTES]],
  lines: (ranges, line) =>
    without(clip(ranges, [line - NEARBY_BYTES, line + NEARBY_BYTES]), [line, line + LINE_BYTES]),
  // Half the memory away: however many CPUs share it evenly, two of them hold these cells.
  shares(ranges, line) {
    const sizeBytes = totalBytes(ranges);
    const offset = (totalBytes(clip(ranges, [0, line])) + sizeBytes / 2) % sizeBytes;
    return slice(ranges, [offset, offset + LINE_BYTES]);
  },
} satisfies Record<string, (ranges: readonly Range[], line: number) => Range[]>;

interface Pair {
  readonly victim: Cell;
  readonly aggressor: Cell;
}

function placePair(choices: Choices): Pair {
  const victim = choices.cell();
  const span = choices.hint('span', ['line', 'lines', 'shares'] as const);
  const within = SPANS[span](choices.ranges, victim.line);
  return { victim, aggressor: choices.cell('aggressor', 'aggressorBit', { within }, victim) };
}

function onEdge({ victim, aggressor }: Pair, level: number, cells: Cells, act: () => void): Fault {
  return {
    lines: [aggressor.line],
    victims: [victim],
    afterWrite(_line, before) {
      if (bitIn(before, aggressor.index) !== level && cells.get(aggressor) === level) act();
    },
  };
}

export const inversionCoupling: FaultKind = (choices, { cells }) => {
  const pair = placePair(choices);
  return onEdge(pair, choices.edge('edge'), cells, () => cells.flip(pair.victim));
};

export const idempotentCoupling: FaultKind = (choices, { cells }) => {
  const pair = placePair(choices);
  const level = choices.edge('edge');
  const value = choices.level('value');
  return onEdge(pair, level, cells, () => cells.set(pair.victim, value));
};

export const stateCoupling: FaultKind = (choices, { cells }) => {
  const { victim, aggressor } = placePair(choices);
  const state = choices.level('state');
  const value = choices.level('value');
  const force = (): void => {
    if (cells.get(aggressor) === state) cells.set(victim, value);
  };
  const lines = [victim.line, aggressor.line];
  return { lines, victims: [victim], beforeRead: force, afterWrite: force };
};
