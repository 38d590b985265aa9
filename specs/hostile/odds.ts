import type { Random } from '../../effects/simulated/random.ts';

export const chance = (random: Random, odds: number): boolean => random.fraction() < odds;

type Weighted<Value> = readonly [weight: number, value: Value];

export function oneOf<Value>(
  random: Random,
  first: Weighted<Value>,
  ...others: Weighted<Value>[]
): Value {
  let left = random.fraction() * others.reduce((sum, [weight]) => sum + weight, first[0]);
  for (const [weight, value] of others) {
    left -= weight;
    if (left < 0) return value;
  }
  return first[1];
}
