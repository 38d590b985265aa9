// Static neighbourhood pattern sensitive fault (NPSF) with a type-1 neighbourhood: a base cell is
// forced to one value while its four neighbours in the array hold one pattern. North and south lie
// in the adjacent rows of the bank; west and east are the adjacent bits of the row.

import { LINE_BYTES } from '../../../machines/memory/address.ts';
import { type Cell, LINE_BITS } from '../board/cells.ts';
import { rowsAway } from '../board/geometry.ts';
import type { FaultKind } from './fault.ts';

function beside({ line, index }: Cell, step: number): Cell {
  const lines = Math.floor((index + step) / LINE_BITS);
  return { line: line + lines * LINE_BYTES, index: index + step - lines * LINE_BITS };
}

export const neighbourhoodPattern: FaultKind = (choices, { cells, geometry }) => {
  const fits = (address: number): boolean =>
    [-1, 1].every(
      (step) => cells.exists(rowsAway(geometry, address, step)) && cells.exists(address + step * 8),
    );
  const base = choices.cell('address', 'bit', { fits, rule: 'between two rows of free memory' });
  const inRow = (step: number): Cell => ({ ...base, line: rowsAway(geometry, base.line, step) });
  // Bits 0 to 3 of the pattern: north, west, east, south.
  const neighbours = [inRow(-1), beside(base, -1), beside(base, 1), inRow(1)];
  const pattern = choices.integer('pattern', 0, 15);
  const value = choices.level('value');
  const force = (): void => {
    const sensitised = neighbours.every((cell, at) => cells.get(cell) === ((pattern >> at) & 1));
    if (sensitised) cells.set(base, value);
  };
  const lines = neighbours.map((cell) => cell.line);
  return { lines, victims: [base], beforeRead: force, afterWrite: force };
};
