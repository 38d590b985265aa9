/**
 * An engine that touches no memory and only keeps the books, so 16 TiB cost as little as a page.
 * Its CPUs may take no work, or stop inside a kernel for a while or for ever. It throws on any job
 * that the native engine would refuse, or that would write to memory which is not claimed.
 */

import type { Engine, Job, JobProgress } from '../../effects/engine/engine.ts';
import { problemOf } from '../../effects/simulated/engine/engine.ts';
import type { Sweep } from '../../machines/plans/sweep.ts';
import type { Machine } from './machine.ts';
import { PlantedErrors } from './planted-errors.ts';

interface Lane {
  readonly cpu: number;
  readonly address: number;
  shareBytes: number;
  leftBytes: number;
  sweptBytes: number;
}

/** These touch only a little of each page. */
const LIGHT: readonly Sweep['kind'][] = ['walk', 'markPages', 'checkPages', 'hammer', 'manySided'];

/** Long turns make a seed cheap. */
const TURN_MS = 500;

export class LedgerEngine implements Engine {
  readonly turnMs = TURN_MS;
  readonly #errors: PlantedErrors;
  #job?: Job;
  #jobCount = 0;
  #jobBytes = 0;
  #jobMs = 0;
  #lanes: Lane[] = [];
  #sweepsDone = 0;
  #aborted = false;
  #wakesAtMs?: number;

  constructor(private readonly machine: Machine) {
    this.#errors = new PlantedErrors(machine);
  }

  /** Whether a CPU may still write to memory. */
  get running(): boolean {
    if (this.#aborted) return this.#lanes.some((lane) => this.#isStuck(lane));
    return this.#sweepsDone < (this.#job?.sweeps.length ?? 0);
  }

  start(job: Job): void {
    const problem = this.running ? 'another job still runs' : problemOf(job);
    if (problem) throw new Error(`The engine refused a job: ${problem}`);
    const { held, startedCpus, mishaps, realMs } = this.machine;
    const lanes = new Map<number, Lane>();
    for (const { cpu, start, end, limit } of job.segments) {
      if (!held.holds([start, limit])) throw new Error('A job reaches memory that is not claimed');
      if (!startedCpus.has(cpu)) throw new Error('A job needs a CPU that was not started');
      const lane = lanes.get(cpu) ?? { cpu, address: start, ...NO_BYTES };
      lane.shareBytes += end - start;
      lane.leftBytes = lane.shareBytes;
      lanes.set(cpu, lane);
    }
    const { pause } = mishaps;
    if (pause && this.#jobCount >= pause.job && lanes.has(pause.cpu)) {
      this.#wakesAtMs ??= realMs + pause.lengthMs;
    }
    this.#job = job;
    this.#jobCount++;
    this.#lanes = [...lanes.values()];
    this.#jobBytes = this.#lanes.reduce((sum, lane) => sum + lane.shareBytes, 0);
    this.#jobMs = 0;
    this.#sweepsDone = 0;
    this.#aborted = false;
    this.#errors.listing = true;
  }

  work(budgetMs: number): void {
    const { machine } = this;
    machine.beginTurn();
    let usedMs = 0;
    while (this.#job && this.running) {
      const tookMs = this.#aborted ? undefined : this.#sweep(this.#job, budgetMs - usedMs);
      // An SMI can stretch any turn. Doing so in a vain one saves thousands of them.
      usedMs =
        tookMs === undefined ? Math.max(budgetMs, this.#jobMs > 20 ? 200 : 0) : usedMs + tookMs;
      if (tookMs === undefined) break;
    }
    this.#jobMs += usedMs;
    machine.ledger.longestJobMs = Math.max(machine.ledger.longestJobMs, this.#jobMs);
    machine.spend(usedMs);
  }

  poll(): JobProgress {
    return {
      finished: !this.running,
      sweepsDone: this.#sweepsDone,
      cpus: this.#lanes.map((lane) => ({
        cpu: lane.cpu,
        address: lane.address,
        sweptBytes: lane.sweptBytes,
        busy: this.#isStuck(lane),
      })),
      findings: this.#errors.take(),
    };
  }

  stopListing(): void {
    this.#errors.listing = false;
  }

  abort(): void {
    this.#aborted = true;
  }

  #isStuck({ cpu }: Lane): boolean {
    const { mishaps, realMs } = this.machine;
    return cpu === mishaps.pause?.cpu && realMs < (this.#wakesAtMs ?? 0);
  }

  /** How long the rest of the sweep took. Undefined if it did not end within the budget. */
  #sweep(job: Job, budgetMs: number): number | undefined {
    const { world, idleCpus, ledger } = this.machine;
    const sweep = job.sweeps[this.#sweepsDone] as Sweep;
    const number = job.firstSweep + this.#sweepsDone;
    const bytesPerMs = world.bytesPerMs * (LIGHT.includes(sweep.kind) ? 256 : 1);
    let tookMs = 0;
    let isDone = true;
    for (const lane of this.#lanes) {
      const works = !this.#isStuck(lane) && !idleCpus.has(lane.cpu) && (isDone || !job.serial);
      const roomMs = works ? Math.max(0, budgetMs - (job.serial ? tookMs : 0)) : 0;
      const bytes = Math.min(lane.leftBytes, Math.floor(roomMs * bytesPerMs));
      if (bytes > 0 && lane === this.#lanes[0] && lane.leftBytes === lane.shareBytes) {
        this.#errors.meet(sweep, number, job);
      }
      lane.leftBytes -= bytes;
      lane.sweptBytes += bytes;
      tookMs = job.serial ? tookMs + bytes / bytesPerMs : Math.max(tookMs, bytes / bytesPerMs);
      isDone &&= lane.leftBytes === 0;
    }
    if (!isDone) return undefined;
    ledger.noteSweep(sweep, number, job.segments, this.#jobBytes);
    for (const lane of this.#lanes) lane.leftBytes = lane.shareBytes;
    this.#sweepsDone++;
    return tookMs;
  }
}

const NO_BYTES = { shareBytes: 0, leftBytes: 0, sweptBytes: 0 };
