import { ownAddress, walkingOnes } from './addressing.ts';
import { blockMove } from './block-move.ts';
import type { CustomTest, CustomType } from './custom-test.ts';
import { bothWays } from './modulo-twenty.ts';
import { movingInversions, rotatingBit, walkingByte } from './moving-inversions.ts';
import { check, complement, fill, random, randomWord, solid } from './patterns.ts';
import { oneSequence } from './random-sequence.ts';
import { rowHammer } from './row-hammer.ts';
import type { Sweep } from './sweep.ts';
import { iterations, type TestConditions } from './test-definition.ts';

/** The list is made anew for each step, in a small heap. */
export const MOST_SWEEPS = 3000;

interface Recipe {
  /** The sweeps of one iteration, which has a seed of its own. */
  readonly once: (conditions: TestConditions) => Sweep[];
  /** How many iterations a full pass has under ITER_DEF. */
  readonly usualCount?: number;
}

/** Undefined for a pattern that the type has no use for. */
type Recipes = (pattern: CustomTest['pattern']) => Recipe | undefined;

const onlyAs =
  (once: Recipe['once']): Recipes =>
  (pattern) =>
    pattern === undefined ? { once } : undefined;

const inversions =
  (walk: Recipe['once'], spread: (value: number) => number): Recipes =>
  (pattern) => {
    if (typeof pattern === 'number')
      return { once: () => movingInversions(solid(spread(pattern))) };
    if (pattern !== 'random') return { once: walk };
    return { once: ({ seed }) => movingInversions(solid(seed)), usualCount: 60 };
  };

/** For a test that starts from one word: the one given, or else a random one. */
const fromWord =
  (sweepsOf: (word: number) => Sweep[], usualCount: number): Recipes =>
  (pattern) => {
    if (typeof pattern === 'number') return { once: () => sweepsOf(pattern) };
    return pattern === 'walking' ? undefined : { once: ({ seed }) => sweepsOf(seed), usualCount };
  };

const fading: Recipes = (pattern = 0) => {
  if (pattern === 'walking') return undefined;
  return {
    once: ({ seed }) => {
      const data = pattern === 'random' ? random(seed) : solid(pattern);
      return [data, complement(data)].flatMap((each) => [fill(each), check(each)]);
    },
  };
};

const hammering: Recipes = (pattern) => {
  if (pattern === 'walking') return undefined;
  if (pattern === undefined) return { once: rowHammer };
  const HAMMERPAT = pattern === 'random' ? null : pattern;
  return {
    once: ({ settings, ...rest }) => rowHammer({ ...rest, settings: { ...settings, HAMMERPAT } }),
  };
};

const RECIPES: Readonly<Record<CustomType, Recipes>> = {
  ADDRWALK1: (pattern) => onlyAs(walkingOnes)(pattern === 'walking' ? undefined : pattern),
  ADDROWN: onlyAs(ownAddress),
  MOVINV8: inversions(walkingByte, (value) => (value <= 0xff ? value * 0x01010101 : value)),
  BLKMOV: onlyAs(blockMove),
  MOVINV32: inversions(rotatingBit, (value) => value),
  RNDNUM32: fromWord(oneSequence, 12),
  MOD20: fromWord(bothWays, 3),
  BITFADE: fading,
  RNDNUM64: fromWord(oneSequence, 12),
  RNDNUM128: fromWord(oneSequence, 12),
  HAMMER: hammering,
};

export const takesPattern = ({ type, pattern }: CustomTest): boolean =>
  RECIPES[type](pattern) !== undefined;

function recipeOf({ type, pattern }: CustomTest): Recipe {
  const recipe = RECIPES[type](pattern);
  if (!recipe) throw new RangeError(`${type} cannot take the pattern ${pattern}`);
  return recipe;
}

export function mostIterations(custom: CustomTest, settings: TestConditions['settings']): number {
  const once = recipeOf(custom).once({ seed: 0, full: true, slowed: false, claimed: [], settings });
  return Math.floor(MOST_SWEEPS / once.length);
}

/** A count that the file gives holds for the first pass too. */
export function customSweeps(custom: CustomTest, conditions: TestConditions): Sweep[] {
  const { once, usualCount = 1 } = recipeOf(custom);
  const full = conditions.full || custom.iterations !== undefined;
  return iterations(custom.iterations ?? usualCount, full).flatMap((index) =>
    once({ ...conditions, full, seed: randomWord(conditions.seed, index) }),
  );
}
