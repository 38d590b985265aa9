import type { CommandOf } from '../../machines/commands.ts';
import type { Input } from '../../machines/events.ts';
import { fill, ZEROS } from '../../machines/plans/patterns.ts';
import type { JobProgress } from '../engine/engine.ts';
import type { Platform } from '../platform.ts';

/** For a page on each CPU, which takes microseconds. */
const CHECK_MS = 5000;
const TURN_MS = 5;

function awaitJob({ engine, clock }: Platform): JobProgress {
  const deadlineMs = clock.nowMs() + CHECK_MS;
  for (;;) {
    const isLastTurn = clock.nowMs() >= deadlineMs;
    engine.work(TURN_MS);
    const progress = engine.poll();
    if (progress.finished || isLastTurn) return progress;
  }
}

/** Has each CPU run a kernel. It only writes, as an error that no test asked for would be lost. */
export function checkCpus(platform: Platform, { segments }: CommandOf<'cpus.check'>): Input {
  platform.engine.start({
    sweeps: [fill(ZEROS)],
    firstSweep: 0,
    segments,
    serial: false,
    uncached: false,
    wordBytes: 8,
    variant: { instructionSet: 'sse2', streamingFill: false },
  });
  const { finished, cpus } = awaitJob(platform);
  const idle = cpus.filter(({ sweptBytes }) => sweptBytes === 0).map(({ cpu }) => cpu);
  if (finished) return { type: 'cpus.checked', idle };
  platform.engine.abort();
  // A CPU that hangs inside a kernel may write later, so no test can be trusted beside it.
  if (!awaitJob(platform).finished) return { type: 'step.stalled', cpus: idle };
  return { type: 'cpus.checked', idle };
}
