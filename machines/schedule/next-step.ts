import type { Cursor, Step } from '../events.ts';
import { alignUp, MIB } from '../memory/address.ts';
import type { Range } from '../memory/ranges.ts';
import type { Sweep } from '../plans/sweep.ts';
import { addCosts, durationMs, NO_COST, scaleCost, sweepCost } from './cost.ts';

/**
 * Between steps the CPUs stand still while the log reaches the stick. Longer steps waste less;
 * shorter ones say more exactly where a machine hung.
 */
const STEP_MS = 1500;

const MOST_SWEEPS_IN_STEP = 64;

export interface StepConditions {
  /** The test's sweeps, as far as the step may go. */
  readonly sweeps: readonly Sweep[];
  readonly cursor: Cursor;
  readonly memoryBytes: number;
  /** Where the last window of a sweep ends. */
  readonly spanBytes: number;
  /** How many CPUs work at once. */
  readonly width: number;
  readonly bytesPerMs: number;
}

function wholeSweeps({ sweeps, cursor, memoryBytes, width, bytesPerMs }: StepConditions): Step {
  const taken: Sweep[] = [];
  let cost = NO_COST;
  for (const sweep of sweeps.slice(cursor.sweep, cursor.sweep + MOST_SWEEPS_IN_STEP)) {
    const more = addCosts(cost, sweepCost(sweep, memoryBytes, width));
    if (taken.length > 0 && durationMs(more, bytesPerMs) > STEP_MS) break;
    taken.push(sweep);
    cost = more;
  }
  const reaches = { sweep: cursor.sweep + taken.length, offsetBytes: 0 };
  return { firstSweep: cursor.sweep, sweeps: taken, reaches, ...cost };
}

function windowOf(sweep: Sweep, conditions: StepConditions): Step {
  const { cursor, memoryBytes, spanBytes, width, bytesPerMs } = conditions;
  const cost = sweepCost(sweep, memoryBytes, width);
  const leftBytes = spanBytes - cursor.offsetBytes;
  const stepsLeft = Math.round((durationMs(cost, bytesPerMs) * leftBytes) / spanBytes / STEP_MS);
  const evenBytes = alignUp(Math.ceil(leftBytes / Math.max(1, stepsLeft)), MIB);
  const windowBytes = Math.min(leftBytes, evenBytes);
  const offsetBytes = cursor.offsetBytes + windowBytes;
  const downward = 'direction' in sweep && sweep.direction === 'down';
  const window: Range = downward
    ? [leftBytes - windowBytes, leftBytes]
    : [cursor.offsetBytes, offsetBytes];
  return {
    firstSweep: cursor.sweep,
    sweeps: [sweep],
    window,
    reaches:
      offsetBytes < spanBytes
        ? { sweep: cursor.sweep, offsetBytes }
        : { sweep: cursor.sweep + 1, offsetBytes: 0 },
    ...scaleCost(cost, windowBytes / spanBytes),
  };
}

/** As many whole sweeps as fit in a step, or the next window of one that is too long for that. */
export function nextStep(conditions: StepConditions): Step {
  const { sweeps, cursor, memoryBytes, width, bytesPerMs } = conditions;
  const sweep = sweeps[cursor.sweep];
  if (!sweep) throw new RangeError(`The test has no sweep ${cursor.sweep}`);
  const tooLong = durationMs(sweepCost(sweep, memoryBytes, width), bytesPerMs) > 2 * STEP_MS;
  return tooLong || cursor.offsetBytes > 0 ? windowOf(sweep, conditions) : wholeSweeps(conditions);
}
