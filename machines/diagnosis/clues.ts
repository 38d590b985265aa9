import { alignDown, hexAddress, LINE_BYTES } from '../memory/address.ts';
import type { MemoryError } from '../results/results.ts';
import { countBits, wordOf, wrongBits, wrongLanes } from '../results/tally.ts';
import type { Run } from '../run.ts';
import type { Finding } from './finding.ts';

/** An error, in terms that do not depend on the width at which its test reported it. */
export interface Clue {
  readonly error: MemoryError;
  readonly line: number;
  /** The aligned 64-bit word of the lowest wrong bit, and that bit's place in it. */
  readonly word: number;
  readonly lane: number;
  /** What that bit read as. */
  readonly level: number;
  readonly wrongCount: number;
  readonly lanes: bigint;
  /** What a second read gave. Another program's log does not tell. */
  readonly again: 'right' | 'wrong' | 'unknown';
}

/** What a rule makes of the clues, and those that it leaves for the next rule. */
export interface Explanation {
  readonly findings: readonly Finding[];
  readonly rest: readonly Clue[];
}

export type Rule = (clues: readonly Clue[], run: Run) => Explanation | undefined;

export function clueOf(error: MemoryError): Clue {
  const { address, expected, actual, reread } = error;
  const wrong = wrongBits(error);
  const lowest = Math.max(0, (wrong & -wrong).toString(2).length - 1);
  const byte = address + Math.floor(lowest / 8);
  return {
    error,
    line: alignDown(address, LINE_BYTES),
    word: alignDown(byte, 8),
    lane: (byte % 8) * 8 + (lowest % 8),
    level: Number((wordOf(actual) >> BigInt(lowest)) & 1n),
    wrongCount: countBits(wrong),
    lanes: wrongLanes(error),
    again: reread === '' ? 'unknown' : reread === expected ? 'right' : 'wrong',
  };
}

/** The largest group first. */
export function groups<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const byKey = new Map<unknown, Item[]>();
  for (const item of items) {
    const group = byKey.get(keyOf(item));
    if (group) group.push(item);
    else byKey.set(keyOf(item), [item]);
  }
  return [...byKey.values()].sort((a, b) => b.length - a.length);
}

export const distinct = <Item>(items: readonly Item[], keyOf: (item: Item) => unknown): number =>
  new Set(items.map(keyOf)).size;

export function boundsOf(clues: readonly Clue[]): [lowest: number, highest: number] {
  const words = clues.map(({ word }) => word).sort((a, b) => a - b);
  return [words[0] ?? 0, words.at(-1) ?? 0];
}

/** The evidence that most findings share. */
export function extentOf(clues: readonly Clue[]) {
  const [lowest, highest] = boundsOf(clues);
  return {
    errors: clues.length,
    words: distinct(clues, ({ word }) => word),
    lowest: hexAddress(lowest),
    highest: hexAddress(highest),
  };
}
