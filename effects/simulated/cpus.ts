import type { Cpu } from '../../machines/hardware/system.ts';
import type { Cpus } from '../platform.ts';
import { NS_PER_MS } from './timeline.ts';

export interface CpuOptions {
  /** A number of cores with one thread each, or every logical CPU. The first one boots. */
  readonly cpus?: number | readonly Cpu[];
  /** Listed, but they never start. */
  readonly deadCpus?: readonly number[];
  /** They answer their start, but never take up any work. */
  readonly idleCpus?: readonly number[];
  /** By CPU: the time from which it hangs in whatever it is given. */
  readonly stallsAtMs?: Readonly<Record<number, number>>;
}

export class SimulatedCpus implements Cpus {
  readonly all: readonly Cpu[];
  readonly bootCpu: number;
  readonly #options: CpuOptions;
  #started = new Set<number>();

  constructor(options: CpuOptions) {
    const { cpus = 2 } = options;
    this.all = typeof cpus === 'number' ? Array.from({ length: cpus }, (_, id) => [id, 0]) : cpus;
    this.bootCpu = this.all[0]?.[0] ?? 0;
    this.#options = options;
  }

  start(ids: readonly number[]): { started: number[]; problem?: string } {
    const answers = (id: number): boolean =>
      this.all.some((cpu) => cpu[0] === id) && !this.#options.deadCpus?.includes(id);
    const started = ids.filter((id) => id === this.bootCpu || answers(id));
    this.#started = new Set(started);
    return started.length === ids.length ? { started } : { started, problem: 'no answer in time' };
  }

  stop(): void {
    this.#started.clear();
  }

  isIdle(cpu: number): boolean {
    return this.#options.idleCpus?.includes(cpu) ?? false;
  }

  /** A CPU that was never started takes no work, just as one that hangs. */
  worksAt(cpu: number, timeNs: number): boolean {
    if (this.isIdle(cpu)) return false;
    const stallsAtMs = this.#options.stallsAtMs?.[cpu] ?? Infinity;
    return (cpu === this.bootCpu || this.#started.has(cpu)) && timeNs < stallsAtMs * NS_PER_MS;
  }
}
