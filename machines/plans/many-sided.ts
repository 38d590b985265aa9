import { alignUp, MIB, PAGE_BYTES } from '../memory/address.ts';
import { totalBytes } from '../memory/ranges.ts';
import { hammerRounds, PLACE_MS, ROUNDS } from './hammering.ts';
import { randomWord } from './patterns.ts';
import type { Sweep } from './sweep.ts';
import { iterations, type TestConditions } from './test-definition.ts';

/** As in native/kernels/many-sided.ts. */
export const BEATS = 6;

const EVERY_BEAT = 2 ** BEATS - 1;

/** More decoys defeat a larger tracker, and leave fewer accesses for each row. */
const PAIRS_BY_ROUND = [2, 3, 4, 5, 6, 8];

/** Places any closer would hammer the same rows twice. */
const SHORTEST_STEP_BYTES = 4 * MIB;

/** All pairs are decoys, struck on every beat, but one: it rests on one beat or two. */
function rhythmOf(pairs: number, chance: number): number[] {
  const quietPair = chance % pairs;
  const rests = (1 << ((chance >>> 8) % BEATS)) | (pairs < 5 ? 1 << ((chance >>> 16) % BEATS) : 0);
  return iterations(pairs, true).map((pair) =>
    pair === quietPair ? EVERY_BEAT ^ rests : EVERY_BEAT,
  );
}

export function manySided(conditions: TestConditions): Sweep[] {
  const { claimed, full, seed, settings } = conditions;
  const budgetMs = (settings.MANYSIDEDSECS * 1000) / (full ? 1 : 3);
  const places = Math.max(1, Math.floor(budgetMs / (ROUNDS * PLACE_MS)));
  const evenBytes = alignUp(Math.ceil(totalBytes(claimed) / places), PAGE_BYTES);
  const stepBytes = Math.max(evenBytes, SHORTEST_STEP_BYTES);
  return hammerRounds(conditions, stepBytes, (where, round) => ({
    kind: 'manySided',
    rhythm: rhythmOf(PAIRS_BY_ROUND[round] ?? 2, randomWord(seed, round)),
    ...where,
  }));
}
