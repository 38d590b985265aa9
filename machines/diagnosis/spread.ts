/** Errors in many words: what do they have in common? */

import { alignDown, MIB, PAGE_BYTES } from '../memory/address.ts';
import { ramBytes } from '../memory/claim.ts';
import { totalBytes } from '../memory/ranges.ts';
import { runsOnOneCpu } from '../plans/catalogue.ts';
import type { Run } from '../run.ts';
import { boundsOf, type Clue, distinct, extentOf, groups, type Rule } from './clues.ts';
import { type Finding, finding } from './finding.ts';

const LEAST_WORDS = 3;
/** A bad column puts its cells a row apart, and so spans far more addresses than a bad row. */
const WIDEST_CLUSTER_BYTES = 256 * MIB;
/** A share of the errors that leaves room for a stray one. */
const MOST = 0.9;

/** One error from each word, so that a word that fails often does not count often. */
const witnesses = (clues: readonly Clue[]): Clue[] =>
  groups(clues, ({ word }) => word).flatMap((group) => group.slice(0, 1));

function cluster(clues: readonly Clue[], { memory, results }: Run): Finding | undefined {
  if (clues.filter(({ again }) => again === 'right').length > clues.length / 2) return undefined;
  // A list that was cut short holds only the first addresses, which always lie close together.
  const { tally, count, listed } = results.errors;
  const [lowest, highest] =
    tally && count > 2 * listed.length
      ? [tally.lowestAddress, tally.highestAddress]
      : boundsOf(clues);
  const widestBytes = Math.min(
    WIDEST_CLUSTER_BYTES,
    (totalBytes(memory.claimed) || ramBytes(memory.regions)) / 16 || Infinity,
  );
  if (highest - lowest > widestBytes) return undefined;
  const pages = distinct(clues, ({ word }) => alignDown(word, PAGE_BYTES));
  const confidence = witnesses(clues).length >= 2 * pages ? 'high' : 'medium';
  return finding('cluster', confidence, extentOf(clues));
}

function dataLane(clues: readonly Clue[]): Finding | undefined {
  const words = witnesses(clues);
  // A chip drives one byte of the word at the most.
  const [sameByte = []] = groups(words, ({ lane }) => Math.floor(lane / 8));
  const [first] = sameByte;
  const lanes = [...new Set(sameByte.map(({ lane }) => lane))].sort((a, b) => a - b);
  const leastWords = lanes.length === 1 ? 2 : 2 * LEAST_WORDS;
  if (!first || sameByte.length < Math.max(leastWords, MOST * words.length)) return undefined;
  const confidence = sameByte.length >= leastWords + 2 ? 'high' : 'medium';
  return finding('dataLane', confidence, { ...extentOf(clues), bits: lanes.join(', ') });
}

function singleCpu(clues: readonly Clue[], { cpus, config }: Run): Finding | undefined {
  const words = witnesses(clues);
  const cpu = words[0]?.error.cpu;
  const shared = words.filter(({ error }) => !runsOnOneCpu(error.test, config.customTests));
  if (cpu === undefined || cpus.length < 2 || shared.length < LEAST_WORDS) return undefined;
  if (words.some(({ error }) => error.cpu !== cpu)) return undefined;
  // A CPU mostly tests one share, so cells that stay wrong speak for that memory and not for it.
  if (words.filter(({ again }) => again === 'wrong').length > words.length / 2) return undefined;
  const isChance = cpus.length ** (1 - shared.length) > 0.02;
  const isSure = !isChance && words.every(({ again }) => again === 'right');
  return finding('singleCpu', isSure ? 'medium' : 'low', {
    ...extentOf(clues),
    cpu,
    cpus: cpus.length,
  });
}

function intermittent(clues: readonly Clue[]): Finding {
  const areReads = clues.every(({ again }) => again === 'right');
  const confidence = areReads && clues.length >= LEAST_WORDS ? 'medium' : 'low';
  return finding(areReads ? 'badReads' : 'scattered', confidence, extentOf(clues));
}

/** The last rule: it explains whatever is left, if only to say that nothing decides. */
export const spreadRule: Rule = (clues, run) => {
  const clustered = witnesses(clues).length > LEAST_WORDS ? cluster(clues, run) : undefined;
  const found = clustered ?? dataLane(clues) ?? singleCpu(clues, run) ?? intermittent(clues);
  return { findings: [found], rest: [] };
};
