import { LINE_BYTES } from '../../../machines/memory/address.ts';
import type { Fault, Glitch } from '../faults/fault.ts';
import type { Model } from '../model.ts';
import type { Cells } from './cells.ts';

/** The model counts reads in 32 bits. */
const LONGEST_GAP_READS = 2 ** 30;

/** Cells that are selected together pull each other's bits low. */
const andInto = (data: Uint8Array, cells: Uint8Array): void =>
  data.set(cells.map((byte, at) => byte & (data[at] ?? 0)));

/** Carries out the accesses to lines that a fault watches. The model does all others itself. */
export class FaultyDram {
  readonly #model: Model;
  readonly #cells: Cells;
  readonly #memory: Uint8Array;
  readonly #before = new Uint8Array(LINE_BYTES);
  readonly #everywhere: Fault[] = [];
  readonly #byLine = new Map<number, Fault[]>();
  readonly #countingActivations: Fault[] = [];
  readonly #glitches: { glitch: Glitch; readsLeft: number }[] = [];
  /** The model offers the very first read as a sample. */
  #gapReads = 1;

  constructor(model: Model, cells: Cells) {
    this.#model = model;
    this.#cells = cells;
    this.#memory = new Uint8Array(model.memory.buffer);
  }

  get countsActivations(): boolean {
    return this.#countingActivations.length > 0;
  }

  install(fault: Fault): void {
    const { glitch } = fault;
    if (glitch) this.#glitches.push({ glitch, readsLeft: glitch.drawGap() });
    if (fault.activated) {
      this.#countingActivations.push(fault);
      this.#model.watchActivations();
    }
    if (fault.lines === 'all') {
      for (const faults of [this.#everywhere, ...this.#byLine.values()]) faults.push(fault);
      this.#model.watchAllLines();
      return;
    }
    for (const line of new Set(fault.lines)) {
      this.#byLine.set(line, [...this.#faultsAt(line), fault]);
      this.#model.watchLine(line);
    }
  }

  /** A hammer comes here millions of times, so the usual read makes no view of the memory. */
  read(address: number, target: number): void {
    const selected = this.#select(address);
    for (const line of selected) {
      for (const fault of this.#faultsAt(line)) fault.beforeRead?.(line);
      const cells = this.#model.cellsAt(line);
      if (line === selected[0]) this.#memory.copyWithin(target, cells, cells + LINE_BYTES);
      else andInto(this.#lineAt(target), this.#lineAt(cells));
    }
    // The fault of an address that selects nothing still acts on what is returned.
    const source = selected[0] ?? address;
    for (const fault of this.#faultsAt(source)) fault.afterRead?.(source, this.#lineAt(target));
  }

  write(address: number, source: number): void {
    for (const line of this.#select(address)) {
      const cells = this.#cells.line(line);
      this.#before.set(cells);
      this.#memory.copyWithin(cells.byteOffset, source, source + LINE_BYTES);
      for (const fault of this.#faultsAt(line)) fault.afterWrite?.(line, this.#before);
    }
  }

  sampled(target: number): number {
    for (const entry of this.#glitches) {
      entry.readsLeft -= this.#gapReads;
      if (entry.readsLeft > 0) continue;
      entry.glitch.strike(this.#lineAt(target));
      entry.readsLeft = entry.glitch.drawGap();
    }
    this.#gapReads = Math.min(LONGEST_GAP_READS, ...this.#glitches.map((entry) => entry.readsLeft));
    return this.#gapReads;
  }

  activated(address: number, count: number): void {
    for (const fault of this.#countingActivations) fault.activated?.(address, count);
  }

  #lineAt(pointer: number): Uint8Array {
    return this.#memory.subarray(pointer, pointer + LINE_BYTES);
  }

  #faultsAt(line: number): readonly Fault[] {
    return this.#byLine.get(line) ?? this.#everywhere;
  }

  /** Of several decoder faults, the first that diverts the address decides. */
  #select(address: number): readonly number[] {
    for (const fault of this.#faultsAt(address)) {
      const lines = fault.select?.(address);
      if (lines && (lines.length !== 1 || lines[0] !== address)) return lines;
    }
    return [address];
  }
}
