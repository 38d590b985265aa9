// Transition fault (TF): a cell fails to rise from 0 to 1, or to fall from 1 to 0, when it is
// written. The other transition works. Cells power up as 0, so one that cannot rise acts as stuck.

import { bitIn } from '../board/cells.ts';
import type { FaultKind } from './fault.ts';

export const transition: FaultKind = (choices, { cells }) => {
  const cell = choices.cell();
  const unreachable = choices.edge('edge');
  return {
    lines: [cell.line],
    victims: [cell],
    afterWrite(_line, before) {
      if (bitIn(before, cell.index) !== unreachable) cells.set(cell, 1 - unreachable);
    },
  };
};
