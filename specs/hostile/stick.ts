/**
 * A stick for one boot. When it is full a write is torn, when it fails a write may have arrived all
 * the same, and when it has vanished its files seem not to exist. A power cut tears the last write.
 */

import type { Files } from '../../effects/platform.ts';
import type { SimulatedFiles } from '../../effects/simulated/files.ts';
import type { Machine } from './machine.ts';

const LINE_FEED = 0x0a;

export class Stick implements Files {
  /** Whether any call has failed. */
  faltered = false;
  largestAppendBytes = 0;
  #writes = 0;

  constructor(
    private readonly medium: SimulatedFiles,
    private readonly machine: Machine,
  ) {}

  get trouble(): 'fills' | 'fails' | 'vanishes' | undefined {
    const { outage } = this.machine.mishaps;
    return outage && outage.from <= this.#writes && this.#writes < outage.to
      ? outage.kind
      : undefined;
  }

  size(name: string): number | undefined {
    if (this.trouble === 'fails') {
      // A retry looks before it writes. If that did not count, the outage would never end.
      if (this.#writes !== this.machine.mishaps.outage?.from || this.faltered) this.#writes++;
      this.#refuse('the disk does not answer');
    }
    if (this.trouble !== 'vanishes') return this.medium.size(name);
    this.faltered = true;
    return undefined;
  }

  read(name: string, offsetBytes: number, lengthBytes: number): Uint8Array {
    if (this.size(name) === undefined) throw new Error('there is no such file');
    return this.medium.read(name, offsetBytes, lengthBytes);
  }

  write(name: string, bytes: Uint8Array): void {
    this.#put(bytes, (part) => part.length === bytes.length && this.medium.write(name, part));
  }

  append(name: string, bytes: Uint8Array): void {
    if (name.endsWith('.log')) {
      this.largestAppendBytes = Math.max(this.largestAppendBytes, bytes.length);
    }
    this.#put(bytes, (part) => this.medium.append(name, part));
  }

  #put(bytes: Uint8Array, keep: (part: Uint8Array) => void): void {
    const { machine, trouble } = this;
    const { cut } = machine.mishaps;
    const write = this.#writes++;
    if (!machine.hasPower) return;
    if (cut && 'write' in cut && cut.write === write) {
      machine.hasPower = false;
      const part = bytes.subarray(0, Math.floor(bytes.length * cut.fraction));
      if (!trouble) keep(cut.wholeLines ? part.subarray(0, part.lastIndexOf(LINE_FEED) + 1) : part);
      return;
    }
    if (trouble === 'vanishes') this.#refuse('there is no disk');
    const tornBytes = machine.random.below(bytes.length);
    const isFirst = write === machine.mishaps.outage?.from;
    if (trouble === 'fills' && isFirst) keep(bytes.subarray(0, tornBytes));
    if (trouble === 'fills') this.#refuse('the disk is full');
    if (trouble === 'fails' && isFirst) {
      keep(bytes.subarray(0, machine.random.pick([0, tornBytes, bytes.length])));
    }
    if (trouble === 'fails') this.#refuse('the disk does not answer');
    keep(bytes);
  }

  #refuse(cause: string): never {
    this.faltered = true;
    throw new Error(cause);
  }
}
