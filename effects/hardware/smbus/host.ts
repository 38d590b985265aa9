/** The eight ports that Intel's and AMD's controllers have in common. */

import type { Hardware } from '../hardware.ts';

export const STATUS = 0;
const CONTROL = 2;
const COMMAND = 3;
const ADDRESS = 4;
const DATA_LOW = 5;
const DATA_HIGH = 6;

const BUSY = 0x01;
const DONE = 0x02;
const NO_ACKNOWLEDGE = 0x04;
const COLLISION = 0x08;
const KILLED = 0x10;
const ENDED = DONE | NO_ACKNOWLEDGE | COLLISION | KILLED;

const KILL = 0x02;
const START = 0x40;
const PROTOCOLS = { byte: 0x04, byteData: 0x08, wordData: 0x0c, processCall: 0x10 } as const;

const POLL_MICROSECONDS = 50;
const PATIENCE_MICROSECONDS = 100_000;
const KILL_MICROSECONDS = 2000;
const MOST_ATTEMPTS = 3;

export interface Transfer {
  readonly protocol: keyof typeof PROTOCOLS;
  /** Of 7 bits. */
  readonly address: number;
  readonly direction: 'read' | 'write';
  readonly command?: number;
  /** Low byte first. */
  readonly data?: number;
}

/** `absent`: nobody acknowledged. `failed`: the bus itself did not work. */
export type Answer = number | 'absent' | 'failed';

export interface Smbus {
  /** The firmware has set SPD Write Disable. */
  readonly writesDisabled: boolean;
  transfer(transfer: Transfer): Answer;
}

export interface Controller {
  readonly name: string;
  /** How many separate buses it can be switched to. */
  readonly portCount: number;
  /** Lends one of them, and then puts back every setting, however `work` ends. */
  use<Result extends object>(
    port: number,
    work: (bus: Smbus) => Result,
  ): Result | 'controllerOff' | 'busBusy';
}

export const readByte = (bus: Smbus, address: number, command: number): Answer =>
  bus.transfer({ protocol: 'byteData', direction: 'read', address, command });

export const readWord = (bus: Smbus, address: number, command: number): Answer =>
  bus.transfer({ protocol: 'wordData', direction: 'read', address, command });

/** False when patience runs out first. */
export function waitUntil(hardware: Hardware, isSo: () => boolean): boolean {
  for (let waited = 0; waited < PATIENCE_MICROSECONDS; waited += POLL_MICROSECONDS) {
    if (isSo()) return true;
    hardware.stall(POLL_MICROSECONDS);
  }
  return false;
}

export class Host implements Smbus {
  constructor(
    private readonly hardware: Hardware,
    private readonly base: number,
    readonly writesDisabled = false,
  ) {}

  read(register: number): number {
    return this.hardware.readPort(this.base + register, 1);
  }

  write(register: number, value: number): void {
    this.hardware.writePort(this.base + register, 1, value);
  }

  /** A transfer that someone else began is never cut short. */
  lend<Result>(work: (bus: Smbus) => Result): Result | 'busBusy' {
    if (!this.#awaitIdle()) return 'busBusy';
    const control = this.read(CONTROL) & ~(START | KILL);
    try {
      return work(this);
    } finally {
      this.write(CONTROL, control);
    }
  }

  transfer(transfer: Transfer): Answer {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const status = this.#attempt(transfer);
      if (status === DONE) {
        const high = transfer.protocol === 'wordData' ? this.read(DATA_HIGH) : 0;
        return this.read(DATA_LOW) | (high << 8);
      }
      if (!(status & (COLLISION | KILLED))) return 'absent';
    }
    return 'failed';
  }

  #awaitIdle(): boolean {
    return waitUntil(this.hardware, () => !(this.read(STATUS) & BUSY));
  }

  #attempt({ protocol, address, direction, command = 0, data }: Transfer): number {
    if (!this.#awaitIdle()) return KILLED;
    this.write(STATUS, ENDED);
    this.write(ADDRESS, (address << 1) | (direction === 'read' ? 1 : 0));
    this.write(COMMAND, command);
    if (data !== undefined) {
      this.write(DATA_LOW, data & 0xff);
      this.write(DATA_HIGH, data >> 8);
    }
    this.write(CONTROL, START | PROTOCOLS[protocol]);
    let status = 0;
    const hasEnded = waitUntil(this.hardware, () => {
      status = this.read(STATUS);
      return !(status & BUSY) && (status & ENDED) !== 0;
    });
    if (!hasEnded) {
      this.write(CONTROL, KILL);
      this.hardware.stall(KILL_MICROSECONDS);
      this.write(CONTROL, 0);
    }
    this.write(STATUS, ENDED);
    return hasEnded ? status & ENDED : KILLED;
  }
}
