/**
 * A machine made of register-level models. Where nothing is plugged in, a read gives all ones and
 * a missing MSR faults, as on a real one; a write there throws, since it might hit any device.
 */

import type {
  AccessBytes,
  CpuidAnswer,
  Hardware,
  PciAddress,
  Processor,
} from '../../effects/hardware/hardware.ts';
import { hexAddress } from '../../machines/memory/address.ts';

/** Offsets count from where it is plugged in. Without `write`, a write throws. */
export interface Device<Value = number> {
  read(offset: number, bytes: number): Value;
  write?(offset: number, bytes: number, value: Value): void;
}

/** A write faults when `write` is absent or returns false. */
export interface Msr {
  read(): bigint | undefined;
  write?(value: bigint): boolean;
}

type TableKind = Parameters<Hardware['findTable']>[0];

class AddressSpace<Value> {
  readonly #plugged: [start: number, end: number, device: Device<Value>][] = [];

  constructor(private readonly name: string) {}

  plug(start: number, lengthBytes: number, device: Device<Value>): void {
    this.#plugged.unshift([start, start + lengthBytes, device]);
  }

  read(address: number, bytes: number): Value | undefined {
    const found = this.#at(address);
    return found?.[2].read(address - found[0], bytes);
  }

  write(address: number, bytes: number, value: Value): void {
    const found = this.#at(address);
    if (!found?.[2].write) throw new Error(`Stray write to ${this.name} ${hexAddress(address)}`);
    found[2].write(address - found[0], bytes, value);
  }

  #at(address: number) {
    return this.#plugged.find(([start, end]) => address >= start && address < end);
  }
}

export class FakeProcessor implements Processor {
  readonly #leaves = new Map<string, CpuidAnswer>();
  readonly #msrs = new Map<number, Msr>();

  /** Without a subleaf, the answer holds for all that have none of their own. */
  setCpuid(leaf: number, answer: CpuidAnswer, subleaf?: number): this {
    this.#leaves.set(`${leaf}.${subleaf}`, answer);
    return this;
  }

  /** A plain value is read-only. */
  plugMsr(index: number, msr: Msr | bigint): this {
    this.#msrs.set(index, typeof msr === 'bigint' ? { read: () => msr } : msr);
    return this;
  }

  cpuid(leaf: number, subleaf = 0): CpuidAnswer {
    const answer = this.#leaves.get(`${leaf}.${subleaf}`) ?? this.#leaves.get(`${leaf}.undefined`);
    return answer ?? [0, 0, 0, 0];
  }

  readMsr(index: number): bigint | undefined {
    return this.#msrs.get(index)?.read();
  }

  writeMsr(index: number, value: bigint): boolean {
    return this.#msrs.get(index)?.write?.(value) ?? false;
  }
}

const PCI_SPACE_BYTES = 4096;
const allOnes = (bytes: number): bigint => (1n << BigInt(8 * bytes)) - 1n;
const pciStart = ([bus, device, deviceFunction]: PciAddress): number =>
  ((bus * 32 + device) * 8 + deviceFunction) * PCI_SPACE_BYTES;

/** What is plugged in later hides what was there. CPU 0 is the boot CPU. */
export class FakeMachine implements Hardware {
  readonly processors: FakeProcessor[];
  readonly bootProcessor: FakeProcessor;
  /** The sum of all stalls: the only time that passes here. */
  stalledMicroseconds = 0;
  readonly #ports = new AddressSpace<number>('port');
  readonly #pci = new AddressSpace<number>('PCI register');
  readonly #registers = new AddressSpace<bigint>('address');
  readonly #memory = new Map<number, Uint8Array>();
  readonly #tables = new Map<TableKind, number>();

  constructor(cpuCount = 1) {
    this.processors = Array.from({ length: cpuCount }, () => new FakeProcessor());
    this.bootProcessor = this.processors[0];
  }

  plugPorts(firstPort: number, count: number, device: Device): this {
    this.#ports.plug(firstPort, count, device);
    return this;
  }

  plugPci(address: PciAddress, device: Device): this {
    this.#pci.plug(pciStart(address), PCI_SPACE_BYTES, device);
    return this;
  }

  plugRegisters(address: number, lengthBytes: number, device: Device<bigint>): this {
    this.#registers.plug(address, lengthBytes, device);
    return this;
  }

  /** For `readMemory`. With a kind, `findTable` points at it. */
  placeMemory(address: number, bytes: Uint8Array, kind?: TableKind): this {
    this.#memory.set(address, bytes);
    if (kind) this.#tables.set(kind, address);
    return this;
  }

  readPort(port: number, bytes: AccessBytes): number {
    return this.#ports.read(port, bytes) ?? Number(allOnes(bytes));
  }

  writePort(port: number, bytes: AccessBytes, value: number): void {
    this.#ports.write(port, bytes, value);
  }

  readPci(address: PciAddress, offset: number, bytes: AccessBytes): number {
    return this.#pci.read(pciStart(address) + offset, bytes) ?? Number(allOnes(bytes));
  }

  writePci(address: PciAddress, offset: number, bytes: AccessBytes, value: number): void {
    this.#pci.write(pciStart(address) + offset, bytes, value);
  }

  readRegister(address: number, bytes: AccessBytes | 8): bigint {
    return this.#registers.read(address, bytes) ?? allOnes(bytes);
  }

  writeRegister(address: number, bytes: AccessBytes | 8, value: bigint): void {
    this.#registers.write(address, bytes, value);
  }

  /** A read that starts in what was placed, and runs past its end, finds zeros there. */
  readMemory(address: number, lengthBytes: number): Uint8Array | undefined {
    for (const [start, bytes] of this.#memory) {
      if (address < start || address >= start + bytes.length) continue;
      const copy = new Uint8Array(lengthBytes);
      copy.set(bytes.subarray(address - start, address - start + lengthBytes));
      return copy;
    }
    return undefined;
  }

  findTable(kind: TableKind): number | undefined {
    return this.#tables.get(kind);
  }

  processor(cpu: number): FakeProcessor | undefined {
    return this.processors[cpu];
  }

  stall(microseconds: number): void {
    this.stalledMicroseconds += microseconds;
  }
}
