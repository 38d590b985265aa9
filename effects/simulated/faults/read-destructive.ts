// Read-destructive fault (RDF): reading a cell that holds one value inverts it, and the read
// returns the wrong value. In the deceptive form (DRDF) that read still returns the right value,
// so only a second read, with no write in between, shows the damage.

import type { FaultKind } from './fault.ts';

const destructiveAt =
  (moment: 'beforeRead' | 'afterRead'): FaultKind =>
  (choices, { cells }) => {
    const cell = choices.cell();
    const fragileValue = choices.level('value');
    return {
      lines: [cell.line],
      victims: [cell],
      [moment]: () => cells.set(cell, 1 - fragileValue),
    };
  };

export const readDestructive = destructiveAt('beforeRead');
export const deceptiveRead = destructiveAt('afterRead');
