// Intermittent faults between the cells and the CPU. The cells stay right, so a second read
// usually is too. `rate` is the chance that a line is hit as it is read from DRAM.
//   Data lane: one of the 64 data lines inverts its bit, in one of the eight beats of a burst.
//   Bad CPU: one CPU receives any one bit of the line inverted, at any address.
//   Glitch: as that, but on any CPU, as marginal timing or power would cause.

import { flipIn, LINE_BITS } from '../board/cells.ts';
import type { Random } from '../random.ts';
import type { Choices } from './choices.ts';
import type { Fault, FaultKind, Glitch } from './fault.ts';

const LANES = 64;

function nowAndThen(choices: Choices, random: Random, strike: Glitch['strike']): Fault {
  const rate = choices.number('rate', 0, 1, 0.0001);
  // The gaps between independent trials of one chance are geometrically distributed.
  const drawGap = (): number =>
    rate === 0 ? Infinity : 1 + Math.floor(Math.log1p(-random.fraction()) / Math.log1p(-rate));
  return { lines: [], glitch: { drawGap, strike } };
}

export const dataLane: FaultKind = (choices, { random }) => {
  const lane = choices.integer('bit', 0, LANES - 1);
  return nowAndThen(choices, random, (data) =>
    flipIn(data, random.below(LINE_BITS / LANES) * LANES + lane),
  );
};

export const glitch: FaultKind = (choices, { random }) =>
  nowAndThen(choices, random, (data) => flipIn(data, random.below(LINE_BITS)));

export const badCpu: FaultKind = (choices, { cpus, random, runningCpu }) => {
  const cpu = choices.oneOf('cpu', cpus);
  return nowAndThen(choices, random, (data) => {
    if (runningCpu() === cpu) flipIn(data, random.below(LINE_BITS));
  });
};
