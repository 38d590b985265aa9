/** Some tests write data that tells its own address. Found elsewhere, it names the alias. */

import { ADDRESS_LIMIT, hexAddress, LINE_BYTES, PAGE_BYTES } from '../memory/address.ts';
import { standardTestOf } from '../plans/catalogue.ts';
import { randomWord } from '../plans/patterns.ts';
import { countBits, wordOf } from '../results/tally.ts';
import type { Run } from '../run.ts';
import { type Clue, distinct, extentOf, groups, type Rule } from './clues.ts';
import { type Finding, finding } from './finding.ts';
import { addressOfRandomWord } from './random-pattern.ts';

const WALKING_ONES = 0;
const OWN_ADDRESS = [1, 2];
const QUICK_SCREEN = 20;

/** Fewer lines than this may be a few faults of their own, and not one broken address line. */
const LEAST_LINES = 4;

export interface Alias {
  readonly clue: Clue;
  /** The line whose data was found. */
  readonly partner: number;
}

/** Turns a word into the address for which the clue's test would have written it. */
function decoderOf(
  { error, line }: Clue,
  { seeds, config }: Run,
): ((word: bigint) => bigint) | undefined {
  const { address, pass } = error;
  const test = standardTestOf(error.test, config.customTests);
  if (OWN_ADDRESS.includes(test)) return (word) => word - BigInt(address - line);
  if (address !== line) return undefined;
  if (test === WALKING_ONES) return (word) => word * BigInt(PAGE_BYTES);
  const passSeed = seeds[pass];
  if (test !== QUICK_SCREEN || passSeed === undefined) return undefined;
  return (word) => addressOfRandomWord(randomWord(passSeed, test), word);
}

export function aliasOf(clue: Clue, run: Run): Alias | undefined {
  const decode = clue.again === 'right' ? undefined : decoderOf(clue, run);
  if (!decode) return undefined;
  const linesOf = (digits: string): number[] =>
    [wordOf(digits), BigInt.asUintN(digits.length * 4, ~wordOf(digits))]
      .map((word) => Number(decode(word)))
      .filter((line) => line >= 0 && line < ADDRESS_LIMIT && line % LINE_BYTES === 0);
  // The expected word must decode too, or the test is not the one that we take it for.
  if (!linesOf(clue.error.expected).includes(clue.line)) return undefined;
  const partner = linesOf(clue.error.actual).find(
    (line) =>
      line !== clue.line && run.memory.claimed.some(([start, end]) => start <= line && line < end),
  );
  return partner === undefined ? undefined : { clue, partner };
}

/** One wrong data bit also turns an address into another, but it cannot spoil half a word. */
export const isCertain = ({ clue }: Alias): boolean => clue.wrongCount >= 8;

const distanceOf = ({ clue, partner }: Alias): number => Math.abs(clue.line - partner);

function widespread(aliases: readonly Alias[], clues: readonly Clue[], run: Run): Finding {
  const distance = aliases[0] ? distanceOf(aliases[0]) : 0;
  const evidence = { ...extentOf(clues), distance: hexAddress(distance) };
  const isOneBit = aliases.every(
    ({ clue, partner }) => countBits(BigInt(clue.line) ^ BigInt(partner)) === 1,
  );
  if (!isOneBit) return finding('mirroredRange', 'high', evidence);
  const bit = distance.toString(2).length - 1;
  // A stuck data line spoils no more than its one bit.
  return (run.results.errors.tally?.mostBits ?? 0) >= 8
    ? finding('addressBit', 'high', { ...evidence, bit })
    : finding('addressOrDataLine', 'low', { ...evidence, bit });
}

export const aliasRule: Rule = (clues, run) => {
  const aliases = clues.flatMap((clue) => aliasOf(clue, run) ?? []);
  const [commonest = []] = groups(aliases, distanceOf);
  if (distinct(commonest, ({ clue }) => clue.line) >= LEAST_LINES) {
    return { findings: [widespread(commonest, clues, run)], rest: [] };
  }
  const [first] = aliases.filter(isCertain);
  if (!first) return undefined;
  const lines = [first.clue.line, first.partner].sort((a, b) => a - b);
  const [address = '', other = ''] = lines.map(hexAddress);
  const rest = clues.filter(({ line }) => !lines.includes(line));
  const errors = clues.length - rest.length;
  return { findings: [finding('sharedLine', 'high', { address, other, errors })], rest };
};
