import type { Variant } from '../../machines/hardware/system.ts';
import { type Row, YARDSTICKS } from './rows.ts';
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

/** Later rounds repeat only the variant that the targets are judged on. */
function measureRound(rows: readonly Row[], isFirst: boolean, trial: Trial): void {
  const { sizeBytes, cpus, kernels, figures } = trial;
  for (const yardstick of new Set(rows.flatMap(({ goals }) => goals.map(([name]) => name)))) {
    for (const loop of YARDSTICKS[yardstick]) {
      const style = loop.split(', ')[1] ?? 'scalar';
      figures.addSpeed(yardstick, cpus.length, style, sizeBytes / kernels.timeLoop(loop, cpus));
    }
  }
  for (const row of rows) {
    const leavesMemoryAsItWas = row.sweeps[0]?.kind === 'check';
    for (const [index, variant] of (isFirst ? variantsOf(row, trial) : [trial.variant]).entries()) {
      if (index === 0 || !leavesMemoryAsItWas) kernels.prepare(row.preparation, trial.variant);
      const seconds = kernels.time(row.sweeps, cpus, variant);
      figures.addSpeed(row.name, cpus.length, labelOf(row, variant), sizeBytes / seconds);
    }
  }
}

/** Kernels take turns with their yardsticks, so that a slow spell of the machine hits both. */
export function measureSweeps(rows: readonly Row[], trial: Trial): void {
  const groupOf = ({ goals }: Row) => goals[0]?.[0];
  for (const group of new Set(rows.map(groupOf))) {
    const members = rows.filter((row) => groupOf(row) === group);
    for (let round = 0; round < trial.rounds; round++) measureRound(members, round === 0, trial);
    for (const row of members) {
      const label = labelOf(row, trial.variant);
      for (const [yardstick, target] of row.goals) {
        trial.figures.compare(row.name, trial.cpus.length, yardstick, target, label);
      }
    }
  }
}
