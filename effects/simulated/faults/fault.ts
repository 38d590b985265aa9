import type { Cell, Cells } from '../board/cells.ts';
import type { Geometry } from '../board/geometry.ts';
import type { Random } from '../random.ts';
import type { Choices } from './choices.ts';

/** Spoils a read now and then, at any address. The reads in between cost the simulator nothing. */
export interface Glitch {
  /** In how many reads it strikes next: 1 is the very next. */
  drawGap(): number;
  strike(data: Uint8Array): void;
}

/** A defect. It sees only what reaches DRAM, and only on the lines that it names. */
export interface Fault {
  readonly lines: readonly number[] | 'all';
  /** The cells that can go wrong, where the fault has particular ones. */
  readonly victims?: readonly Cell[];
  /** The lines of cells that the decoder selects for an address. */
  select?(line: number): readonly number[];
  beforeRead?(line: number): void;
  /** `data` is on its way to the CPU, and may be changed. */
  afterRead?(line: number, data: Uint8Array): void;
  /** The cells hold the new data; `before` is what they held until now. */
  afterWrite?(line: number, before: Uint8Array): void;
  readonly glitch?: Glitch;
  /** The row around an address has been opened `count` more times. */
  activated?(address: number, count: number): void;
}

/** All that a fault can know and touch. */
export interface Surroundings {
  readonly cells: Cells;
  readonly geometry: Geometry;
  readonly cpus: readonly number[];
  readonly random: Random;
  nowMs(): number;
  runningCpu(): number;
}

/** Places a fault. The parameters of its SPEC are those that it asks `choices` for. */
export type FaultKind = (choices: Choices, surroundings: Surroundings) => Fault;
