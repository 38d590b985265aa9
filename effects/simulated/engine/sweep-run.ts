// One sweep on all its CPUs. Each has a time of its own, and whichever lag behind go next, so
// their accesses reach the cache and the DRAM interleaved.

import type { Segment } from '../../../machines/schedule/segments.ts';
import type { EncodedSweep } from '../../engine/sweep-encoding.ts';
import type { Board } from '../board/board.ts';
import type { SimulatedCpus } from '../cpus.ts';
import type { Random } from '../random.ts';
import { type Call, callsOf } from './calls.ts';
import type { Pace } from './pace.ts';

/** CPUs leave a barrier up to this far apart, so the seed decides who wins a race. */
const SKEW_NS = 20_000;

/** CPUs this close to the hindmost share its round, which spares a search for each call. */
const ROUND_NS = 2000;

export interface Machinery {
  readonly board: Board;
  readonly cpus: SimulatedCpus;
  readonly random: Random;
}

interface Strand {
  readonly calls: Generator<Call, void>;
  next: Call | undefined;
  timeNs: number;
}

export class SweepRun {
  readonly #strands: Strand[];
  readonly #operands: bigint[];

  constructor(
    private readonly machinery: Machinery,
    readonly sweep: EncodedSweep,
    strands: readonly (readonly Segment[])[],
    private readonly startNs: number,
    private readonly stretch: Pace['stretch'],
  ) {
    this.#operands = sweep.operands.map(BigInt);
    this.#strands = strands.map((segments) => {
      const calls = callsOf(sweep, segments);
      const timeNs = startNs + machinery.random.below(SKEW_NS);
      return { calls, next: calls.next().value ?? undefined, timeNs };
    });
  }

  /** The CPUs that are inside a segment. */
  busyCpus(): number[] {
    return this.#strands.flatMap(({ next }) => next?.segment.cpu ?? []);
  }

  /** When the last CPU was done. Undefined while any has work left. */
  endNs(): number | undefined {
    if (this.#strands.some(({ next }) => next)) return undefined;
    return this.#strands.reduce((latest, { timeNs }) => Math.max(latest, timeNs), this.startNs);
  }

  /** Every CPU that can still hear it drops its work, and one that never took it up is let off. */
  abort(): void {
    for (const strand of this.#strands) {
      const isIdle = strand.next && this.machinery.cpus.isIdle(strand.next.segment.cpu);
      if (isIdle || this.#canWork(strand)) strand.next = undefined;
    }
  }

  runUntil(deadlineNs: number, onCall: (call: Call) => void): void {
    for (;;) {
      let hindmostNs = Infinity;
      for (const strand of this.#strands) {
        if (strand.timeNs < hindmostNs && this.#canWork(strand)) hindmostNs = strand.timeNs;
      }
      if (hindmostNs >= deadlineNs) return;
      for (const strand of this.#strands) {
        const call = strand.next;
        if (!call || strand.timeNs > hindmostNs + ROUND_NS || !this.#canWork(strand)) continue;
        strand.timeNs += this.stretch(this.#timeCall(call, strand.timeNs));
        strand.next = strand.calls.next().value ?? undefined;
        onCall(call);
      }
    }
  }

  #canWork({ next, timeNs }: Strand): boolean {
    return next !== undefined && this.machinery.cpus.worksAt(next.segment.cpu, timeNs);
  }

  #timeCall({ segment, start, end }: Call, startNs: number): number {
    const { board } = this.machinery;
    board.runningCpu = segment.cpu;
    board.model.setNowNs(startNs);
    const limit = BigInt(segment.limit);
    board.kernel(this.sweep.kernel, BigInt(start), BigInt(end), limit, ...this.#operands);
    return board.model.nowNs() - Math.floor(startNs);
  }
}
