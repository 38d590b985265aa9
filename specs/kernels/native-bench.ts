// The real runner. Faults come from outside, through the file that Linux offers for its memory.
import { openSync, readSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Job, JobProgress } from '../../effects/engine/engine.ts';
import { startRunner } from '../../effects/linux/runner.ts';
import { readCpus } from '../../effects/linux/topology.ts';
import type { InstructionSet } from '../../machines/hardware/system.ts';
import { MIB } from '../../machines/memory/address.ts';
import { type Range, sizeOf } from '../../machines/memory/ranges.ts';
import type { Sweep, WordBytes } from '../../machines/plans/sweep.ts';
import type { Findings } from '../../machines/results/mismatch.ts';
import { addTallies } from '../../machines/results/tally.ts';
import { buildRunner } from '../../native/build/runner.ts';
import { paths } from '../../native/build/step.ts';

const MOST_POLLS = 1000;

/** One build of the kernels, over one range of memory. */
export interface Bench {
  readonly name: string;
  read(): Buffer;
  write(bytes: Uint8Array): void;
  run(sweeps: Sweep[], options?: { wordBytes?: WordBytes; streamingFill?: boolean }): Findings;
}

await buildRunner();

export const cpus = readCpus()
  .slice(0, 4)
  .map(([id]) => id);

/** Small enough for any user to lock. */
export const runner = startRunner({
  path: join(paths.dist, 'rowcall-runner'),
  sizeBytes: 4 * MIB,
  highestCpu: Math.max(...cpus),
});
for (const cpu of cpus) runner.addWorker(cpu);

const memoryFile = openSync(`/proc/${runner.pid}/mem`, 'r+');

export function readMemory(range: Range): Buffer {
  const bytes = Buffer.alloc(sizeOf(range));
  readSync(memoryFile, bytes, 0, bytes.length, range[0]);
  return bytes;
}

export const writeMemory = (address: number, bytes: Uint8Array): void =>
  void writeSync(memoryFile, bytes, 0, bytes.length, address);

export const jobOf = (sweeps: Sweep[], [start, end]: Range, rest: Partial<Job> = {}): Job => ({
  sweeps,
  firstSweep: 0,
  segments: [{ cpu: cpus[0], start, end, limit: end }],
  serial: false,
  uncached: false,
  wordBytes: 4,
  variant: { instructionSet: 'sse2', streamingFill: true },
  ...rest,
});

/** The last report of the job under way, with the findings of all. */
export function finishJob(): JobProgress {
  let all: Findings = { listed: [] };
  for (let polls = 0; polls < MOST_POLLS; polls++) {
    runner.engine.work(20);
    const progress = runner.engine.poll();
    const { listed, unlisted: more } = progress.findings;
    const unlisted = more ? addTallies(all.unlisted, more) : all.unlisted;
    all = { listed: [...all.listed, ...listed], ...(unlisted && { unlisted }) };
    if (progress.finished) return { ...progress, findings: all };
  }
  throw new Error('The job never finished');
}

export function runJob(job: Job): JobProgress {
  runner.engine.start(job);
  return finishJob();
}

export const nativeBench = (instructionSet: InstructionSet, range: Range): Bench => ({
  name: instructionSet,
  read: () => readMemory(range),
  write: (bytes) => writeMemory(range[0], bytes),
  run(sweeps, { wordBytes = 4, streamingFill = true } = {}) {
    const variant = { instructionSet, streamingFill };
    const { findings } = runJob(jobOf(sweeps, range, { wordBytes, variant }));
    // The wasm has only a CPU 0.
    const listed = findings.listed.map((found) => ({ ...found, cpu: found.cpu - cpus[0] }));
    return { ...findings, listed };
  },
});
