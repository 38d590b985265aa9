import type { InstructionSet, Variant } from '../hardware/system.ts';

export interface VariantSpeed extends Variant {
  readonly bytesPerMs: number;
}

/** Where nothing is measured: most CPUs read a line before a cached store can fill it. */
const presumedVariant = (sets: readonly InstructionSet[]): Variant => ({
  instructionSet: sets.at(-1) ?? 'sse2',
  streamingFill: true,
});

/**
 * A narrower set must win by more than a short trial's noise. Trials only write, and the narrow
 * sets lose up to a quarter where they also compare.
 */
const WIDTH_BONUSES = { sse2: 1, avx2: 1.2, avx512: 1.44 } as const;

const scoreOf = ({ instructionSet, bytesPerMs }: VariantSpeed): number =>
  bytesPerMs * WIDTH_BONUSES[instructionSet];

export function chooseVariant(
  sets: readonly InstructionSet[],
  speeds: readonly VariantSpeed[] = [],
): Variant {
  const bestScore = Math.max(1, ...speeds.map(scoreOf));
  const { instructionSet, streamingFill } =
    speeds.find((speed) => scoreOf(speed) === bestScore) ?? presumedVariant(sets);
  return { instructionSet, streamingFill };
}
