import type { Variant } from '../../machines/hardware/system.ts';
import type { Figures } from './figures.ts';
import type { Kernels } from './kernels.ts';

/** What every benchmark on this machine's memory is given. */
export interface Trial {
  readonly sizeBytes: number;
  readonly cpus: readonly number[];
  readonly rounds: number;
  readonly kernels: Kernels;
  /** What a run on these CPUs chose at the start. */
  readonly variant: Variant;
  readonly figures: Figures;
}

/** For the comparisons whose every round takes seconds. */
export const longRounds = ({ rounds }: Trial): number => Math.ceil(rounds / 3);
