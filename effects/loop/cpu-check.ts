import type { CommandOf } from '../../machines/commands.ts';
import { fill, ZEROS } from '../../machines/plans/patterns.ts';
import type { Platform } from '../platform.ts';
import { awaitJob, type Errand } from './errand.ts';

/** For a page on each CPU, which takes microseconds. */
const CHECK_MS = 5000;

/** Has each CPU run a kernel. It only writes, as an error that no test asked for would be lost. */
export function* checkCpus(platform: Platform, { segments }: CommandOf<'cpus.check'>): Errand {
  platform.engine.start({
    sweeps: [fill(ZEROS)],
    firstSweep: 0,
    segments,
    serial: false,
    uncached: false,
    wordBytes: 8,
    variant: { instructionSet: 'sse2', streamingFill: false },
  });
  const { finished, cpus } = yield* awaitJob(platform, CHECK_MS);
  const idle = cpus.filter(({ sweptBytes }) => sweptBytes === 0).map(({ cpu }) => cpu);
  if (finished) return { type: 'cpus.checked', idle };
  platform.engine.abort();
  // A CPU that hangs inside a kernel may write later, so no test can be trusted beside it.
  if (!(yield* awaitJob(platform, CHECK_MS)).finished) return { type: 'step.stalled', cpus: idle };
  return { type: 'cpus.checked', idle };
}
