import type { Cursor, Input } from '../../machines/events.ts';
import { listedCount } from '../../machines/results/results.ts';
import type { Run } from '../../machines/run.ts';
import { segmentsOf } from '../../machines/schedule/segments.ts';
import type { Engine, Job, JobProgress } from '../engine/engine.ts';
import type { Clock } from '../platform.ts';
import { type Errand, LONGEST_TURN_MS } from './errand.ts';
import { ErrorCollector } from './error-collector.ts';
import { type Live, stillAt } from './view.ts';

/** How long the boot CPU tests between two looks at the keyboard. */
const WORK_MS = 15;

/** With no CPU moving for this long, those that have work left count as lost. */
export const STALL_MS = 30_000;

interface StepUnderWay {
  readonly job: Job;
  readonly jobBytes: number;
  readonly errors: ErrorCollector;
  /** Absent once it is aborted. */
  reaches?: Cursor;
  progress?: JobProgress;
  sweptBytes: number;
  stillMs: number;
  polledAtMs: number;
}

/** Runs one step or errand at a time on the engine, and tells what comes of it. */
export class StepRunner {
  #step?: StepUnderWay;
  #errors?: ErrorCollector;
  #errand?: Errand;

  constructor(
    private readonly engine: Engine,
    private readonly clock: Clock,
  ) {}

  get busy(): boolean {
    return this.#step !== undefined || this.#errand !== undefined;
  }

  /** Tells the outcome at once, unless a CPU keeps the errand waiting: then `advance` goes on. */
  pursue(errand: Errand): Input[] {
    const { done, value } = errand.next();
    this.#errand = done ? undefined : errand;
    return done ? [value] : [];
  }

  start({ step, test, plan, memory, results, settings }: Run): void {
    if (!step || !test || !plan) throw new Error('No step has been chosen');
    if (!this.#errors || (test.cursor.sweep === 0 && test.cursor.offsetBytes === 0)) {
      const held = test.procedure === 'hammer' && !test.slowed;
      this.#errors = new ErrorCollector(
        { pass: test.pass, test: test.test, ...(held && { held }) },
        listedCount(results),
      );
    }
    const job: Job = {
      sweeps: step.sweeps,
      firstSweep: step.firstSweep,
      segments: segmentsOf(memory.claimed, test, step.window),
      serial: test.serial,
      uncached: !(test.cached ?? settings.MEMCACHE === 1),
      wordBytes: test.wordBytes,
      variant: plan.variant,
    };
    this.engine.start(job);
    if (this.#errors.full) this.engine.stopListing();
    this.#step = {
      job,
      jobBytes: job.sweeps.length * job.segments.reduce((sum, s) => sum + s.end - s.start, 0),
      errors: this.#errors,
      reaches: step.reaches,
      sweptBytes: 0,
      stillMs: 0,
      polledAtMs: this.clock.nowMs(),
    };
  }

  abort(): void {
    if (!this.#step) return;
    this.#step.reaches = undefined;
    this.engine.abort();
  }

  /** Lends this CPU to the step for a moment. */
  *advance(): Generator<Input> {
    const step = this.#step;
    if (this.#errand) yield* this.pursue(this.#errand);
    if (!step) return;
    this.engine.work(this.engine.turnMs ?? WORK_MS);
    const progress = this.engine.poll();
    const nowMs = this.clock.nowMs();
    const sweptBytes = progress.cpus.reduce((sum, cpu) => sum + cpu.sweptBytes, 0);
    const turnMs = Math.min(LONGEST_TURN_MS, nowMs - step.polledAtMs);
    step.stillMs = sweptBytes === step.sweptBytes ? step.stillMs + turnMs : 0;
    Object.assign(step, { progress, sweptBytes, polledAtMs: nowMs });

    const isOver = progress.finished || step.stillMs >= STALL_MS;
    if (isOver) this.#step = undefined;
    const found = step.errors.collect(progress.findings, nowMs, isOver);
    if (found && !isOver && step.errors.full) this.engine.stopListing();
    if (found) yield found;
    if (progress.finished) {
      yield { type: 'step.finished', ...(step.reaches && { reached: step.reaches }) };
    } else if (isOver) {
      this.engine.abort();
      yield { type: 'step.stalled', cpus: laggards(step.job, progress) };
    }
  }

  live(): Live {
    const nowMs = this.clock.nowMs();
    if (!this.#step?.progress) return stillAt(nowMs);
    const { job, jobBytes, sweptBytes, progress } = this.#step;
    return {
      nowMs,
      stepFraction: jobBytes > 0 ? Math.min(1, sweptBytes / jobBytes) : 0,
      sweepInStep: Math.min(progress.sweepsDone, job.sweeps.length - 1),
      cpus: progress.cpus,
    };
  }
}

/** The CPUs that the others are waiting for. */
function laggards({ segments }: Job, { cpus, sweepsDone }: JobProgress): number[] {
  const shareBytes = new Map<number, number>();
  for (const { cpu, start, end } of segments) {
    shareBytes.set(cpu, (shareBytes.get(cpu) ?? 0) + end - start);
  }
  const busy = cpus.filter((cpu) => cpu.busy);
  const behind = cpus.filter(
    ({ cpu, sweptBytes }) => sweptBytes < (sweepsDone + 1) * (shareBytes.get(cpu) ?? 0),
  );
  return ([busy, behind].find((list) => list.length > 0) ?? cpus).map(({ cpu }) => cpu);
}
