// Address decoder faults (AF), in van de Goor's classes: an address selects no cell, selects the
// cells of another address, or selects several cells. DRAM is addressed by the line, so these
// faults concern whole lines. Cells that are read together give the AND of their values.

import { alignDown, LINE_BYTES } from '../../../machines/memory/address.ts';
import type { Range } from '../../../machines/memory/ranges.ts';
import { type Choices, FaultSpecError } from './choices.ts';
import type { FaultKind } from './fault.ts';

const LOWEST_LINE_BIT = Math.log2(LINE_BYTES);
const HIGHEST_ADDRESS_BIT = 51;

function twoLines(choices: Choices): [line: number, other: number] {
  const line = choices.line('address');
  const fits = (address: number): boolean => alignDown(address, LINE_BYTES) !== line;
  return [line, choices.line('other', { fits, rule: 'in another line' })];
}

/** One address reaches the cells of another, and its own cells are never reached. */
export const alias: FaultKind = (choices) => {
  const [line, other] = twoLines(choices);
  return { lines: [line], select: () => [other] };
};

/** One address reaches the cells of another as well as its own. */
export const severalCells: FaultKind = (choices) => {
  const [line, other] = twoLines(choices);
  return { lines: [line], select: () => [line, other] };
};

/** Writes to one address are lost, and reads give the level at which the bus rests. */
export const noCell: FaultKind = (choices) => {
  const line = choices.line('address');
  const restingByte = choices.level('value') * 0xff;
  return { lines: [line], select: () => [], afterRead: (_line, data) => data.fill(restingByte) };
};

const isSet = (address: number, weight: number): boolean => Math.floor(address / weight) % 2 === 1;

/** Whether two addresses in the ranges differ in the bit of this weight alone. */
const hasPair = (ranges: readonly Range[], weight: number): boolean =>
  ranges.some(([lowStart, lowEnd]) =>
    ranges.some(([highStart, highEnd]) => {
      const start = Math.max(lowStart, highStart - weight);
      const firstClear = isSet(start, weight) ? alignDown(start, weight) + weight : start;
      return firstClear < Math.min(lowEnd, highEnd - weight);
    }),
  );

/** An address line is stuck, so all addresses that differ in that bit alone share their cells. */
export const addressBit: FaultKind = (choices, { cells }) => {
  const bits: number[] = [];
  for (let bit = LOWEST_LINE_BIT; bit <= HIGHEST_ADDRESS_BIT; bit++) {
    if (hasPair(choices.ranges, 2 ** bit)) bits.push(bit);
  }
  if (bits.length === 0) throw new FaultSpecError('there is no memory to place it in');
  const weight = 2 ** choices.oneOf('bit', bits);
  return {
    lines: 'all',
    select: (line) => [isSet(line, weight) && cells.exists(line - weight) ? line - weight : line],
  };
};
