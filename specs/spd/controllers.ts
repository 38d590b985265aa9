/**
 * SMBus controllers, register by register. A transfer takes two reads of the status. They can hang,
 * lose arbitration, or be held by someone else, and they throw when a driver breaks their rules.
 */

import { FakeMachine } from '../hardware/fake-machine.ts';
import { type Chip, deliver } from './chips.ts';

const plainRegisters = (bytes: Buffer) => ({
  read: (offset: number, count: number) => bytes.readUIntLE(offset, count),
  write: (offset: number, count: number, value: number) =>
    void bytes.writeUIntLE(value, offset, count),
});

abstract class HostModel {
  readonly machine = new FakeMachine();
  readonly config = Buffer.alloc(256);
  readonly ports = Buffer.alloc(32);
  transferCount = 0;
  /** By the number of the transfer, from 1. */
  mishap: (transfer: number) => 'hang' | 'collision' | undefined = () => undefined;
  /** Reads of the status until the transfer in progress ends. */
  busyReads = 0;
  #result = 0;

  protected abstract chips(): readonly Chip[];
  protected abstract checkReady(): void;
  /** All that a driver must leave as it found it. */
  abstract settings(): unknown;

  protected blocks(_address: number, _isRead: boolean): boolean {
    return false;
  }

  read(offset: number): number {
    if (offset !== 0) return this.ports[offset];
    if (this.busyReads > 0 && --this.busyReads === 0) this.ports[0] |= this.#result;
    return this.ports[0] | (this.busyReads > 0 ? 1 : 0);
  }

  write(offset: number, _bytes: number, value: number): void {
    if (offset === 0) this.ports[0] &= ~value;
    else if (offset === 2 && value & 2) {
      this.busyReads = 0;
      this.ports[0] |= 0x10;
    } else if (this.busyReads > 0 && offset < 8) throw new Error('Written during a transfer');
    else this.ports[offset] = offset === 2 ? value & ~0x40 : value;
    if (offset === 2 && value & 0x40) this.#start(value & 0x1c);
  }

  #start(protocol: number): void {
    this.checkReady();
    if (this.ports[0] & 0x1e) throw new Error('Started with the last status still set');
    const mishap = this.mishap(++this.transferCount);
    this.#result = mishap ? 0x08 : this.#transfer(protocol);
    this.busyReads = mishap === 'hang' ? Infinity : 2;
  }

  #transfer(protocol: number): number {
    const [command, target, low, high] = this.ports.subarray(3);
    const address = target >> 1;
    const isRead = (target & 1) === 1;
    const [written, readCount] = {
      4: isRead ? [undefined, 1] : [[command], 0],
      8: isRead ? [[command], 1] : [[command, low], 0],
      12: isRead ? [[command], 2] : [[command, low, high], 0],
      16: [[command, low, high], 2],
    }[protocol];
    if (this.blocks(address, isRead)) return 0x04;
    const answer = deliver(this.chips(), { address, written, readCount });
    this.ports.set(answer ?? [], 5);
    return answer ? 0x02 : 0x04;
  }
}

/** Found as firmware may leave it: switched off, in raw I2C mode, and with its buffer on. */
export class I801Model extends HostModel {
  blocksProcessCalls = false;

  constructor(
    private readonly bus: readonly Chip[],
    { writesDisabled = false } = {},
  ) {
    super();
    this.config.writeUInt32LE(0xa3238086);
    this.config.writeUInt16LE(0x0c05, 0x0a);
    this.config.writeUInt16LE(0xefa1, 0x20);
    this.config[0x40] = writesDisabled ? 0x16 : 0x06;
    this.ports[0x0d] = 2;
    this.machine.plugPci([0, 0x1f, 4], plainRegisters(this.config)).plugPorts(0xefa0, 32, this);
  }

  override read(offset: number): number {
    if (!(this.config[4] & 1)) return 0xff;
    const value = super.read(offset);
    if (offset === 0) this.ports[0] |= 0x40;
    return value;
  }

  protected chips() {
    return this.bus;
  }

  protected checkReady(): void {
    if ((this.config[0x40] & 7) !== 1 || this.ports[0x0d] & 3) throw new Error('Not set to poll');
    if (this.ports[0] & 0x80) throw new Error('Started with a byte of a block still waiting');
  }

  protected override blocks(address: number, isRead: boolean): boolean {
    const isWrite = !isRead || (this.blocksProcessCalls && (this.ports[2] & 0x1c) === 0x10);
    return (this.config[0x40] & 0x10) !== 0 && address >> 3 === 0x0a && isWrite;
  }

  settings() {
    return [this.config.toString('hex'), this.ports[0], this.ports[2], this.ports[0x0d]];
  }
}

/** Vendor and device, revision, power-management registers, and where the port is selected. */
export const AMD_KINDS = {
  PIIX4: [0x71138086, 3],
  SB700: [0x43851002, 0x3c],
  SB800: [0x43851002, 0x42, { 44: 0x03, 45: 0x0b }, [0x2c, 1]],
  'SB800, selected at 0x2E': [0x43851002, 0x42, { 44: 0x01, 45: 0x0b, 46: 2, 47: 1 }, [0x2e, 1]],
  Hudson: [0x780b1022, 0x14, { 44: 0x01, 45: 0x0b, 46: 2 }, [0x2e, 1]],
  Kabini: [0x780b1022, 0x42, { 0: 0x10, 1: 0x0b, 46: 2 }, [0x2e, 1]],
  Carrizo: [0x790b1022, 0x4a, { 0: 0x10, 1: 0x0b, 2: 0x09 }, [2, 3]],
  Zen: [0x790b1022, 0x61, { 0: 0x10, 1: 0x0b, 2: 0x09 }, [2, 3]],
  Hygon: [0x790b1d94, 0x59, { 0: 0x10, 1: 0x0b, 2: 0x09 }, [2, 3]],
} as const;

/** Those with several ports are found switched to the second. */
export class Piix4Model extends HostModel {
  readonly pm = Buffer.alloc(256);
  othersHoldSemaphore = false;
  readonly #select?: readonly [number, number];

  constructor(
    kind: keyof typeof AMD_KINDS,
    private readonly buses: readonly (readonly Chip[])[],
  ) {
    super();
    const [id, revision, pm, select] = AMD_KINDS[kind];
    this.#select = select;
    Object.assign(this.pm, pm);
    this.config.writeUInt32LE(id);
    Object.assign(this.config, { 8: revision }, !pm && { 144: 0x01, 145: 0x0b, 210: 1 });
    this.machine
      .plugPci(kind === 'PIIX4' ? [0, 1, 3] : [0, 0x14, 0], plainRegisters(this.config))
      .plugPorts(0xb00, select ? 9 : 8, this);
    if (kind === 'Zen') this.#plugWindow();
    else if (pm) this.#plugIndexPorts();
  }

  #plugWindow(): void {
    this.machine.plugRegisters(0xfed80300, 256, {
      read: (index) => BigInt(this.pm[index]),
      write: (index, _, value) => this.#writePm(index, Number(value)),
    });
  }

  #plugIndexPorts(): void {
    let index = 0;
    this.machine.plugPorts(0xcd6, 2, {
      read: () => this.pm[index],
      write: (offset, _, value) => {
        if (offset === 0) index = value;
        else this.#writePm(index, value);
      },
    });
  }

  #writePm(index: number, value: number): void {
    const [selectIndex, shift] = this.#select;
    if (index !== selectIndex || (this.pm[index] ^ value) & ~(3 << shift) || !this.ports[8]) {
      throw new Error(`PM register ${index} written`);
    }
    this.pm[index] = value;
  }

  override write(offset: number, bytes: number, value: number): void {
    if (offset !== 8) super.write(offset, bytes, value);
    else this.ports[8] = value & 0x20 || this.othersHoldSemaphore ? 0 : value & 0x10;
  }

  protected chips() {
    const [index, shift] = this.#select ?? [0, 0];
    return this.buses[(this.pm[index] >> shift) & 3] ?? [];
  }

  protected checkReady(): void {
    if (this.#select && !this.ports[8]) throw new Error('Started without the semaphore');
  }

  settings() {
    return [this.pm.toString('hex'), this.ports[0], this.ports[2], this.ports[8]];
  }
}
