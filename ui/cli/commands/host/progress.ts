import type { View } from '../../../../effects/loop/view.ts';
import { testTitle } from '../../../../machines/plans/catalogue.ts';
import { progressOf } from '../../../../machines/schedule/progress.ts';
import { enUS } from '../../../locales/en-US.ts';
import { formatDuration, formatPercent, formatSize } from '../../../locales/format.ts';

const BAR_CELLS = 16;
const USUAL_COLUMNS = 80;
const PLAIN_LINE_EVERY_MS = 10_000;
const ERASE_LINE = '\r\x1b[K';

interface ProgressOutput {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

interface ProgressDisplay {
  show(view: View): void;
  /** Leaves the cursor at the start of an empty line. */
  clear(): void;
}

/** The most useful comes first, since a narrow terminal cuts the rest off. */
function statusOf({ snapshot, live }: View) {
  const { run } = snapshot.context;
  if (!run?.test || !run.plan || run.ending) return undefined;
  const progress = progressOf(run, live.nowMs, live.stepFraction);
  const { passFraction, timeLeftMs, bytesPerSecond } = progress;
  const errorCount = run.results.errors.count;
  const parts = [
    `Pass ${run.pass}/${run.plan.passCount} ${formatPercent(enUS, passFraction)}`,
    `Errors: ${errorCount}`,
    ...(timeLeftMs === undefined ? [] : [`${formatDuration(timeLeftMs)} left`]),
    ...(bytesPerSecond === undefined ? [] : [`${formatSize(enUS, bytesPerSecond)}/s`]),
    testTitle(run.test.test),
  ];
  const stage = `${run.pass} ${run.test.test} ${errorCount > 0}`;
  return { passFraction, stage, text: parts.join('  ') };
}

function barDisplay(output: ProgressOutput): ProgressDisplay {
  return {
    show(view) {
      const status = statusOf(view);
      if (!status) return;
      const bar = '#'.repeat(Math.floor(status.passFraction * BAR_CELLS)).padEnd(BAR_CELLS, '-');
      // A line that wraps could not be erased.
      const width = (output.columns || USUAL_COLUMNS) - 1;
      output.write(ERASE_LINE + `[${bar}] ${status.text}`.slice(0, width));
    },
    clear: () => void output.write(ERASE_LINE),
  };
}

function plainDisplay(output: ProgressOutput): ProgressDisplay {
  let shownStage = '';
  let dueAtMs = 0;
  return {
    show(view) {
      const status = statusOf(view);
      if (!status || (status.stage === shownStage && view.live.nowMs < dueAtMs)) return;
      shownStage = status.stage;
      dueAtMs = view.live.nowMs + PLAIN_LINE_EVERY_MS;
      output.write(`${status.text}\n`);
    },
    clear: () => {},
  };
}

/** A bar on a terminal. Elsewhere, a line when the test changes and every ten seconds. */
export const createProgressDisplay = (output: ProgressOutput): ProgressDisplay =>
  output.isTTY ? barDisplay(output) : plainDisplay(output);
