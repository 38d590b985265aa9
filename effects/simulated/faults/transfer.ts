// Intermittent faults between the cells and the CPU. The cells stay right, so a second read
// usually is too. `rate` is the chance that a line is hit as it is read from DRAM.
//   Data lane: one of the 64 data lines inverts its bit, in one of the eight beats of a burst.
//   Bad CPU: one CPU receives any one bit of the line inverted, at any address.

import { flipIn, LINE_BITS } from '../cells.ts';
import type { Choices } from './choices.ts';
import type { FaultKind } from './fault.ts';

const LANES = 64;

const chooseRate = (choices: Choices): number => choices.number('rate', 0, 1, 0.0001);

export const dataLane: FaultKind = (choices, { random }) => {
  const lane = choices.integer('bit', 0, LANES - 1);
  const rate = chooseRate(choices);
  return {
    lines: 'all',
    afterRead(_line, data) {
      if (random.fraction() < rate) flipIn(data, random.below(LINE_BITS / LANES) * LANES + lane);
    },
  };
};

export const badCpu: FaultKind = (choices, { cpus, random, runningCpu }) => {
  const cpu = choices.oneOf('cpu', cpus);
  const rate = chooseRate(choices);
  return {
    lines: 'all',
    afterRead(_line, data) {
      if (runningCpu() === cpu && random.fraction() < rate) flipIn(data, random.below(LINE_BITS));
    },
  };
};
