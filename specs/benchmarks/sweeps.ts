import type { Variant } from '../../machines/hardware/system.ts';
import { median } from './figures.ts';
import type { Loop } from './loops.ts';
import { type Row, YARDSTICKS, type Yardstick } from './rows.ts';
import type { Trial } from './trial.ts';

const labelOf = (row: Row, { instructionSet, streamingFill }: Variant): string =>
  row.sweeps[0]?.kind === 'fill' && !streamingFill ? `${instructionSet} cached` : instructionSet;

/** Each instruction set, and for a fill also the other kind of store. */
function variantsOf(row: Row, { kernels, variant }: Trial): Variant[] {
  const variants = kernels.instructionSets.map((instructionSet) => ({
    ...variant,
    instructionSet,
  }));
  const otherStore = { ...variant, streamingFill: !variant.streamingFill };
  return row.sweeps[0]?.kind === 'fill' ? [...variants, otherStore] : variants;
}

function loopSpeed(yardstick: Yardstick, loop: Loop, trial: Trial): number {
  const { sizeBytes, cpus, kernels, figures } = trial;
  const speed = sizeBytes / kernels.timeLoop(loop, cpus);
  figures.addSpeed(yardstick, cpus.length, loop.split(', ')[1] ?? 'scalar', speed);
  return speed;
}

function rowSpeed(row: Row, variant: Variant, trial: Trial): number {
  const { sizeBytes, cpus, kernels, figures } = trial;
  kernels.prepare(row.preparation, trial.variant);
  const speed = sizeBytes / kernels.time(row.sweeps, cpus, variant);
  figures.addSpeed(row.name, cpus.length, labelOf(row, variant), speed);
  return speed;
}

/** The loops take turns, so that a slow spell of the machine hits them all. */
function fastestLoop(yardstick: Yardstick, trial: Trial): Loop {
  const loops = YARDSTICKS[yardstick];
  if (loops.length === 1) return loops[0];
  const rounds = Array.from({ length: trial.rounds }, () =>
    loops.map((loop) => loopSpeed(yardstick, loop, trial)),
  );
  const speeds = loops.map((_, index) => median(rounds.map((round) => round[index] ?? 0)));
  return loops[speeds.indexOf(Math.max(...speeds))] ?? loops[0];
}

export function measureSweeps(rows: readonly Row[], trial: Trial): void {
  const limits = new Map<Yardstick, Loop>();
  for (const row of rows) {
    const goals = row.goals.map(([yardstick, target]) => {
      const loop = limits.get(yardstick) ?? fastestLoop(yardstick, trial);
      limits.set(yardstick, loop);
      return { yardstick, target, loop, pairs: [] as number[] };
    });
    for (const variant of variantsOf(row, trial)) rowSpeed(row, variant, trial);
    for (let round = 0; round < trial.rounds; round++) {
      const speed = rowSpeed(row, trial.variant, trial);
      for (const { yardstick, loop, pairs } of goals) {
        // The loop meets the same data as the kernel did, and follows the same work.
        trial.kernels.prepare(row.preparation, trial.variant);
        pairs.push(speed / loopSpeed(yardstick, loop, trial));
      }
    }
    for (const { yardstick, target, pairs } of goals) {
      trial.figures.addRatio(row.name, trial.cpus.length, yardstick, pairs, target);
    }
  }
}
