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

/** For each of a row's goals, the ratios to each loop of its yardstick so far. */
const contestsOf = ({ goals }: Row) =>
  goals.map(([yardstick, target]) => ({
    yardstick,
    target,
    rivals: YARDSTICKS[yardstick].map((loop) => ({ loop, pairs: [] as number[] })),
  }));

type Contest = ReturnType<typeof contestsOf>[number];

function playRound(row: Row, contests: readonly Contest[], trial: Trial): void {
  // As a run that started now would choose: what is fastest changes with the machine's load.
  const speed = rowSpeed(row, trial.kernels.choose(trial.cpus), trial);
  for (const { yardstick, rivals } of contests) {
    for (const { loop, pairs } of rivals) {
      // The loop meets the same data as the kernel did, and follows the same work.
      trial.kernels.prepare(row.preparation, trial.variant);
      pairs.push(speed / loopSpeed(yardstick, loop, trial));
    }
  }
}

/** The limit is the loop against which the kernel does worst. */
function judge(row: Row, { yardstick, target, rivals }: Contest, trial: Trial): void {
  const [worst = []] = rivals
    .map(({ pairs }) => pairs)
    .sort((left, right) => median(left) - median(right));
  trial.figures.addRatio(row.name, trial.cpus.length, yardstick, worst, target);
}

/** The rows take turns, so that a slow spell of the machine spoils one round of each. */
export function measureSweeps(rows: readonly Row[], trial: Trial): void {
  const entries = rows.map((row) => ({ row, contests: contestsOf(row) }));
  for (const row of rows) {
    for (const variant of variantsOf(row, trial)) rowSpeed(row, variant, trial);
  }
  for (let round = 0; round < trial.rounds; round++) {
    for (const { row, contests } of entries) playRound(row, contests, trial);
  }
  for (const { row, contests } of entries) {
    for (const contest of contests) judge(row, contest, trial);
  }
}
