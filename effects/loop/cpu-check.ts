import type { CommandOf } from '../../machines/commands.ts';
import type { Input } from '../../machines/events.ts';
import { KIB } from '../../machines/memory/address.ts';
import { fill, ZEROS } from '../../machines/plans/patterns.ts';
import type { JobProgress } from '../engine/engine.ts';
import { EVENT_TAG } from '../log/line.ts';
import { LOG_NAME } from '../log/writer.ts';
import type { Files, Platform } from '../platform.ts';
import { fromCodeUnits } from '../text/decode.ts';

/** For a page on each CPU, which takes microseconds. */
const CHECK_MS = 5000;
const TURN_MS = 5;

/** Room for the line of an event that names every CPU. */
const LOG_TAIL_BYTES = 16 * KIB;

/** The machine was starting several CPUs, or checking them. */
const WAKING_CPUS = /^\{"type":"cpus\.(requested|started)","cpus":\[\d+,/;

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

/**
 * Firmware can hang inside its own call to start the CPUs, where no wait of ours has a bound. Only
 * the next boot can tell, and must ask before it writes to the log.
 */
export function lastBootHungOnCpus(files: Files): boolean {
  try {
    const sizeBytes = files.size(LOG_NAME) ?? 0;
    if (sizeBytes === 0) return false;
    const startBytes = Math.max(0, sizeBytes - LOG_TAIL_BYTES);
    const tail = fromCodeUnits(files.read(LOG_NAME, startBytes, sizeBytes - startBytes));
    const lastEvent = tail.slice(tail.lastIndexOf(EVENT_TAG));
    return WAKING_CPUS.test(lastEvent.slice(lastEvent.indexOf('{')));
  } catch {
    // Writing the log reports a failing disk.
    return false;
  }
}
