import { PAGE_BYTES } from '../../../machines/memory/address.ts';
import type { Segment } from '../../../machines/schedule/segments.ts';
import type { Engine, Job, JobProgress } from '../../engine/engine.ts';
import { MAX_SEGMENTS, MAX_SWEEPS } from '../../engine/job-encoding.ts';
import { NS_PER_MS, type Timeline } from '../timeline.ts';
import { type Call, encodeInSlices, strandsOf } from './calls.ts';
import { CpuFindings, type FailedCheck, joinFindings } from './findings.ts';
import { paceOf } from './pace.ts';
import { type Machinery, SweepRun } from './sweep-run.ts';

export interface EngineOptions {
  /** Sweeps take this many times as long, so that a small memory is paced like a large one. */
  readonly slowdown?: number;
  /** False leaves out the flush after each sweep, to show what the cache then hides. */
  readonly flushes?: boolean;
}

const LISTED_PER_CPU = 256;

interface Worker {
  readonly findings: CpuFindings;
  sweptBytes: number;
  address: number;
}

/** Runs the real kernels on the board. Virtual time passes only inside `work`. */
export class SimulatedEngine implements Engine {
  #job?: Job;
  #strands: Segment[][] = [];
  #workers = new Map<number, Worker>();
  /** Absent once the job is over. */
  #run?: SweepRun;
  #sweepsDone = 0;
  #listing = true;
  #aborted = false;

  constructor(
    private readonly machinery: Machinery,
    private readonly timeline: Timeline,
    private readonly options: EngineOptions,
  ) {
    machinery.board.onFailedCheck = (check) => this.#note(check);
  }

  start(job: Job): void {
    const problem = this.#run ? 'another job still runs' : problemOf(job);
    if (problem) throw new Error(`The engine refused a job: ${problem}`);
    this.#job = job;
    this.#strands = strandsOf(job);
    this.#workers = new Map();
    for (const { cpu, start } of job.segments) {
      if (this.#workers.has(cpu)) continue;
      const findings = new CpuFindings(cpu, LISTED_PER_CPU);
      this.#workers.set(cpu, { findings, sweptBytes: 0, address: start });
    }
    this.#sweepsDone = 0;
    this.#listing = true;
    this.#aborted = false;
    this.machinery.board.model.setUncached(job.uncached);
    this.#beginSweep(this.timeline.nowNs());
  }

  work(budgetMs: number): void {
    const { model } = this.machinery.board;
    const deadlineNs = this.timeline.nowNs() + budgetMs * NS_PER_MS;
    let reachedNs = 0;
    while (this.#run) {
      this.#run.runUntil(deadlineNs, (call) => this.#count(call));
      const endNs = this.#run.endNs();
      if (endNs === undefined) break;
      model.setNowNs(endNs);
      if (this.options.flushes ?? true) model.flushCache();
      reachedNs = model.nowNs();
      if (!this.#aborted) this.#sweepsDone++;
      this.#beginSweep(reachedNs);
    }
    this.timeline.advanceTo(this.#run ? deadlineNs : reachedNs);
  }

  poll(): JobProgress {
    const busy = new Set(this.#run?.busyCpus());
    const workers = [...this.#workers].sort(([a], [b]) => a - b);
    return {
      finished: !this.#run,
      sweepsDone: this.#sweepsDone,
      cpus: workers.map(([cpu, { sweptBytes, address }]) => ({
        cpu,
        sweptBytes,
        address,
        busy: busy.has(cpu),
      })),
      findings: joinFindings(workers.map(([, { findings }]) => findings.take())),
    };
  }

  stopListing(): void {
    this.#listing = false;
  }

  abort(): void {
    this.#aborted = true;
    this.#run?.abort();
    this.work(0);
  }

  #beginSweep(startNs: number): void {
    const job = this.#job;
    const planned = this.#aborted ? undefined : job?.sweeps[this.#sweepsDone];
    this.#run = undefined;
    if (!job || !planned) return;
    const { countsActivations } = this.machinery.board.dram;
    const { sweep, stretch } = paceOf(planned, this.options.slowdown ?? 1, countsActivations);
    this.#run = new SweepRun(
      this.machinery,
      encodeInSlices(sweep, job),
      this.#strands,
      startNs,
      stretch,
    );
  }

  #count({ segment, start, sweptBytes }: Call): void {
    const worker = this.#workers.get(segment.cpu);
    if (!worker) return;
    worker.sweptBytes += sweptBytes;
    worker.address = start;
  }

  #note(check: FailedCheck): void {
    if (!this.#job || !this.#run) return;
    this.#workers.get(this.machinery.board.runningCpu)?.findings.add(check, {
      sweep: this.#job.firstSweep + this.#sweepsDone,
      wordBytes: this.#job.wordBytes,
      downward: this.#run.sweep.downward,
      listing: this.#listing,
    });
  }
}

/** Whatever the native engine would refuse must fail here too. */
export function problemOf({ sweeps, segments }: Job): string | undefined {
  if (sweeps.length > MAX_SWEEPS || segments.length > MAX_SEGMENTS) return 'it is too large';
  const wellFormed = segments.every(
    ({ start, end, limit }, index) =>
      (segments[index - 1]?.end ?? 0) <= start &&
      start < end &&
      end <= limit &&
      start % PAGE_BYTES === 0 &&
      end % PAGE_BYTES === 0,
  );
  return wellFormed ? undefined : 'its segments are not whole pages in ascending order';
}
