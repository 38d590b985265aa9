/**
 * The chips on an SMBus. Each throws on a write that would change or protect its contents, and
 * the bus throws on a write that nobody expects.
 */

export interface Message {
  address: number;
  /** Sent first. Undefined when the master only reads. */
  written?: number[];
  readCount: number;
}

/** The bytes that it sends back, or undefined when it does not acknowledge. */
export interface Chip {
  answer(message: Message): number[] | undefined;
}

export class UnsafeWrite extends Error {}

const counted = (count: number, at: (index: number) => number) =>
  Array.from({ length: count }, (_, index) => at(index));

function refuseData({ address, written = [] }: Message): void {
  if (written.length > 1) throw new UnsafeWrite(`Data written to 0x${address.toString(16)}`);
}

/** Of DDR2 and DDR3, and any other plain EEPROM. */
export class OldEeprom implements Chip {
  constructor(
    readonly slot: number,
    readonly bytes: Uint8Array,
  ) {}

  answer(message: Message) {
    const { address, written, readCount } = message;
    if (address >> 3 === 6 && written) throw new UnsafeWrite('An EEPROM was write-protected');
    if (address !== 0x50 + this.slot) return undefined;
    refuseData(message);
    return counted(readCount, (index) => this.bytes[(written[0] + index) % 256]);
  }
}

export class Ee1004 implements Chip {
  page = 0;
  acknowledgesPaging = true;
  obeysPaging: (page: number) => boolean = () => true;
  diesOnSecondPage = false;

  constructor(
    readonly slot: number,
    readonly bytes: Uint8Array,
  ) {}

  answer(message: Message) {
    const { address, written, readCount } = message;
    if (written && (address === 0x36 || address === 0x37)) {
      if (this.obeysPaging(address - 0x36)) this.page = address - 0x36;
      return this.acknowledgesPaging ? [] : undefined;
    }
    if (address === 0x36) return this.page === 0 ? [0xff] : undefined;
    if (address >> 3 === 6 && written) throw new UnsafeWrite('A block was write-protected');
    if (address !== 0x50 + this.slot || (this.diesOnSecondPage && this.page)) return undefined;
    refuseData(message);
    return counted(
      readCount,
      (index) => this.bytes[this.page * 256 + ((written[0] + index) % 256)],
    );
  }
}

export class Spd5118 implements Chip {
  readonly registers = Object.assign(new Uint8Array(128), { 0: 0x51, 1: 0x18, 2: 0x12, 5: 3 });
  /** As Renesas hubs do, away from page 0. */
  hidesRegisters = false;
  diesOnPage?: number;

  constructor(
    readonly slot: number,
    readonly bytes: Uint8Array,
  ) {}

  get page() {
    return this.registers[11];
  }

  set page(page: number) {
    this.registers[11] = page;
  }

  answer({ address, written, readCount }: Message) {
    if (address !== 0x50 + this.slot) return undefined;
    const [command, page, protection = 0] = written;
    if (page !== undefined) {
      if (command !== 11 || page > 7 || protection) throw new UnsafeWrite(`MR${command} written`);
      this.page = page;
    }
    if (command >= 128 && this.page === this.diesOnPage) return undefined;
    return counted(readCount, (index) => this.#at(command + index));
  }

  #at(offset: number): number {
    if (offset >= 128) return this.bytes[this.page * 128 + offset - 128];
    return this.hidesRegisters && this.page && offset !== 11 ? 0 : this.registers[offset];
  }
}

export class Jc42 implements Chip {
  constructor(
    readonly slot: number,
    public temperature: number,
  ) {}

  answer(message: Message) {
    if (message.address !== 0x18 + this.slot) return undefined;
    refuseData(message);
    return message.written[0] === 5 ? [this.temperature >> 8, this.temperature & 0xff] : [0, 0];
  }
}

export function deliver(chips: readonly Chip[], message: Message): number[] | undefined {
  const isPaging = message.address === 0x36 || message.address === 0x37;
  if (message.readCount === 0 && !isPaging && message.address >> 3 !== 0x0a) {
    throw new UnsafeWrite(`Write to 0x${message.address.toString(16)}`);
  }
  return chips.map((chip) => chip.answer(message)).find(Boolean);
}
