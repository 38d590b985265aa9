import type { InstructionSet, Variant } from '../hardware/system.ts';

export interface VariantSpeed extends Variant {
  readonly bytesPerMs: number;
}

/** Where nothing is measured: most CPUs read a line before a cached store can fill it. */
const presumedVariant = (sets: readonly InstructionSet[]): Variant => ({
  instructionSet: sets.at(-1) ?? 'sse2',
  streamingFill: true,
});

/** The first of the fastest. */
export function chooseVariant(
  sets: readonly InstructionSet[],
  speeds: readonly VariantSpeed[] = [],
): Variant {
  const most = Math.max(1, ...speeds.map(({ bytesPerMs }) => bytesPerMs));
  const { instructionSet, streamingFill } =
    speeds.find(({ bytesPerMs }) => bytesPerMs === most) ?? presumedVariant(sets);
  return { instructionSet, streamingFill };
}
