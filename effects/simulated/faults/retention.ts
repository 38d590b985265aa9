// Data retention fault (DRF): a cell leaks to one value when it is left alone for some time, in
// spite of refresh. Reading or writing its line restores the charge.

import type { FaultKind } from './fault.ts';

const DAY_SECONDS = 86_400;

export const retention: FaultKind = (choices, { cells, nowMs, random }) => {
  const cell = choices.cell();
  const value = choices.level('value');
  const holdMs = 1000 * choices.number('seconds', 0, DAY_SECONDS, 10 + random.below(111));
  let restoredMs = 0;
  const restore = (): void => {
    restoredMs = nowMs();
  };
  return {
    lines: [cell.line],
    victims: [cell],
    beforeRead() {
      if (nowMs() - restoredMs >= holdMs) cells.set(cell, value);
      restore();
    },
    afterWrite: restore,
  };
};
