import type { Engine } from './engine.ts';
import { encodeJob, MAX_SEGMENTS, MAX_SWEEPS } from './job-encoding.ts';
import { decodeReport } from './report-decoding.ts';

/** The way to native/engine/engine.h: host functions in the firmware, a pipe on Linux. */
export interface EnginePort {
  start(job: Uint8Array): boolean;
  work(budgetMs: number): void;
  poll(): Uint8Array;
  stopListing(): void;
  abort(): void;
}

export function createNativeEngine(port: EnginePort): Engine {
  return {
    start(job) {
      if (port.start(encodeJob(job))) return;
      const size = `${job.sweeps.length} sweeps and ${job.segments.length} segments`;
      const tooLarge = job.sweeps.length > MAX_SWEEPS || job.segments.length > MAX_SEGMENTS;
      const cause = tooLarge ? 'it is too large' : 'it is malformed, or another job still runs';
      throw new Error(`The engine refused a job of ${size}: ${cause}`);
    },
    work: (budgetMs) => port.work(budgetMs),
    poll: () => decodeReport(port.poll()),
    stopListing: () => port.stopListing(),
    abort: () => port.abort(),
  };
}
