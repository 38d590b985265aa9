// Stuck-at fault (SAF): a cell holds one value, whatever is written to it.

import type { FaultKind } from './fault.ts';

export const stuckAt: FaultKind = (choices, { cells }) => {
  const cell = choices.cell();
  const value = choices.level('value');
  return { lines: [cell.line], victims: [cell], beforeRead: () => cells.set(cell, value) };
};
