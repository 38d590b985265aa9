import { hexDigits } from '../memory/address.ts';
import type { Mismatch, Tally } from './mismatch.ts';

const BITS_IN_DIGIT = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];

export const wordOf = (digits: string): bigint => BigInt(`0x${digits}`);

export const wrongBits = ({ expected, actual }: Mismatch): bigint =>
  wordOf(expected) ^ wordOf(actual);

export function countBits(word: bigint): number {
  let count = 0;
  for (const digit of word.toString(16)) count += BITS_IN_DIGIT[Number.parseInt(digit, 16)] ?? 0;
  return count;
}

/** The wrong bits by their place in the aligned 64-bit word. */
export function wrongLanes(mismatch: Mismatch): bigint {
  const placed = wrongBits(mismatch) << BigInt((mismatch.address % 8) * 8);
  return BigInt.asUintN(64, placed | (placed >> 64n));
}

export function addTallies(sum: Tally | undefined, more: Tally): Tally {
  if (!sum) return more;
  return {
    count: sum.count + more.count,
    lowestAddress: Math.min(sum.lowestAddress, more.lowestAddress),
    highestAddress: Math.max(sum.highestAddress, more.highestAddress),
    bitMask: hexDigits(wordOf(sum.bitMask) | wordOf(more.bitMask), 16),
    totalBits: sum.totalBits + more.totalBits,
    fewestBits: Math.min(sum.fewestBits, more.fewestBits),
    mostBits: Math.max(sum.mostBits, more.mostBits),
    longestRun: Math.max(sum.longestRun, more.longestRun),
  };
}

/** Undefined for an empty list. */
export function tallyOf(mismatches: readonly Mismatch[]): Tally | undefined {
  let sum: Tally | undefined;
  let run = 0;
  let previous = Number.NaN;
  for (const mismatch of mismatches.toSorted((a, b) => a.address - b.address)) {
    const { address, expected } = mismatch;
    if (address !== previous) run = address === previous + expected.length / 2 ? run + 1 : 1;
    previous = address;
    const bits = countBits(wrongBits(mismatch));
    sum = addTallies(sum, {
      count: 1,
      lowestAddress: address,
      highestAddress: address,
      bitMask: hexDigits(wrongLanes(mismatch), 16),
      totalBits: bits,
      fewestBits: bits,
      mostBits: bits,
      longestRun: run,
    });
  }
  return sum;
}
