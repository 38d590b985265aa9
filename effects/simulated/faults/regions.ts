// Faults of a whole area.
//   Row: a damaged word line leaves some cells of one row stuck.
//   Hole: the firmware lists as RAM a range behind which there is none, so reads give all ones.

import { alignDown, KIB, LINE_BYTES } from '../../../machines/memory/address.ts';
import { clip } from '../../../machines/memory/ranges.ts';
import { type Cell, LINE_BITS } from '../board/cells.ts';
import type { FaultKind } from './fault.ts';

const linesIn = ([start, end]: readonly [number, number]): number[] =>
  Array.from({ length: (end - start) / LINE_BYTES }, (_, index) => start + index * LINE_BYTES);

export const badRow: FaultKind = (choices, { cells, geometry, random }) => {
  const start = alignDown(choices.line('address'), geometry.rowBytes);
  const lines = clip(choices.ranges, [start, start + geometry.rowBytes]).flatMap(linesIn);
  const value = choices.level('value');
  const victims = Array.from(
    { length: choices.integer('cells', 1, 4096, 16) },
    (): Cell => ({
      line: lines[random.below(lines.length)] ?? start,
      index: random.below(LINE_BITS),
    }),
  );
  return {
    lines: victims.map(({ line }) => line),
    victims,
    beforeRead(line) {
      for (const cell of victims) if (cell.line === line) cells.set(cell, value);
    },
  };
};

export const hole: FaultKind = (choices) => {
  const sizeBytes = choices.integer('kib', 1, 1024, 16) * KIB;
  const start = alignDown(choices.line('address'), sizeBytes);
  return {
    lines: clip(choices.ranges, [start, start + sizeBytes]).flatMap(linesIn),
    select: () => [],
    afterRead: (_line, data) => data.fill(0xff),
  };
};
