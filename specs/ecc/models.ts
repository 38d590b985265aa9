/** Machine-check banks and an EINJ firmware, which throw at any write that could do harm. */

import type { Range } from '../../machines/memory/ranges.ts';
import { VENDOR } from '../hardware/cpu-models.ts';
import { FakeMachine, type FakeProcessor } from '../hardware/fake-machine.ts';

export const CORRECTED = 0x9c00_0000_0000_0091n;
export const UNCORRECTED = CORRECTED | (1n << 61n);
const FEATURES = (1 << 7) | (1 << 14);

class BankModel {
  status = 0n;
  address = 0n;
  misc = 0n;
  syndrome = 0n;
  refusesClearing = false;
  ignoresClearing = false;

  raise(status: bigint, address = 0, misc = 0x86n): void {
    Object.assign(this, { status, address: BigInt(address), misc });
  }

  plugInto(processor: FakeProcessor, statusMsr: number): FakeProcessor {
    const guarded = (bit: bigint, read: () => bigint) => ({
      read: () => {
        if (!((this.status >> bit) & 1n)) throw new Error('Read of a register that is not valid');
        return read();
      },
    });
    const write = (value: bigint) => {
      if (value !== 0n) throw new Error('Unsafe write to a bank');
      if (!this.refusesClearing && !this.ignoresClearing) this.status = 0n;
      return !this.refusesClearing;
    };
    processor.plugMsr(statusMsr, { read: () => this.status, write });
    processor.plugMsr(
      statusMsr + 1,
      guarded(58n, () => this.address),
    );
    processor.plugMsr(
      statusMsr + 2,
      guarded(59n, () => this.misc),
    );
    return processor;
  }
}

/** Two packages of two CPUs. Each package has bank 1; the others that MCG_CAP promises fault. */
export function intelBanks() {
  const machine = new FakeMachine(4);
  const banks = [new BankModel(), new BankModel()];
  for (const [cpu, processor] of machine.processors.entries()) {
    banks[cpu >> 1]
      .plugInto(processor, 0x405)
      .setCpuid(0, [0xb, VENDOR.intel, 0, 0])
      .setCpuid(1, [0x50654, 0, 0, FEATURES])
      .setCpuid(0xb, [1, 2, 0x201, cpu], 1)
      .plugMsr(0x179, 0x404n);
  }
  return { machine, banks };
}

/** Only CPU 1 sees the controller of channel 3, in bank 17. */
export function zenBanks() {
  const machine = new FakeMachine(2);
  const bank = new BankModel();
  for (const processor of machine.processors) {
    processor
      .setCpuid(0, [0x10, VENDOR.amd, 0, 0])
      .setCpuid(1, [0xa20f10, 0, 0, FEATURES])
      .setCpuid(0x8000_0000, [0x8000_001e, 0, 0, 0])
      .setCpuid(0x8000_0007, [0, 8, 0, 0])
      .plugMsr(0x179, 28n);
  }
  bank
    .plugInto(machine.processors[1], 0xc000_2111)
    .plugMsr(0xc000_2115, 0x96_0035_0f00n)
    .plugMsr(0xc000_2116, { read: () => bank.syndrome });
  return { machine, bank };
}

function summed(bytes: Buffer, at: number): Buffer {
  bytes[at] = -bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
  return bytes;
}

function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer);
}

const acpiTable = (signature: string, body: Buffer): Buffer =>
  summed(
    Buffer.concat([Buffer.from(signature), words(36 + body.length), Buffer.alloc(28), body]),
    9,
  );

const [ROOT, XSDT, EINJ, TRIGGER, BLOCK, REGISTERS] = [1, 2, 3, 4, 5, 6].map(
  (page) => 0xe000_0000 + 4096 * page,
);
const COMMAND_PORT = 0xb2;

function entry(action: number, instruction: number, address: number, value = 0): Buffer {
  const isPort = address === COMMAND_PORT;
  const register = isPort ? [1, 8, 0, 1] : [0, 64, 0, 4];
  const head = Buffer.from([action, instruction, isPort ? 1 : 0, 0, ...register]);
  return Buffer.concat([head, words(address, 0, value, 0, ...(isPort ? [0xf, 0] : [-1, -1]))]);
}

export interface EinjOptions {
  readonly types?: bigint;
  readonly status?: bigint;
  readonly staysBusy?: boolean;
  readonly ignoresBlock?: boolean;
  readonly withoutAction?: number;
  readonly damage?: (table: Buffer) => void;
  readonly fixesChecksum?: boolean;
}

/** Returns the commands that the firmware has received. */
export function plugEinj(
  { machine, banks }: ReturnType<typeof intelBanks>,
  witness: { claimed: Range; log: () => string },
  options: EinjOptions = {},
): string[] {
  const entries = [
    entry(0, 3, COMMAND_PORT, 0),
    entry(5, 3, COMMAND_PORT, 1),
    entry(4, 3, COMMAND_PORT, 3),
    entry(3, 0, REGISTERS),
    entry(6, 1, REGISTERS + 8, 1),
    entry(7, 0, REGISTERS + 16),
    entry(1, 0, REGISTERS + 24),
    entry(8, 2, BLOCK),
  ].filter(([action]) => action !== options.withoutAction);
  const table = acpiTable('EINJ', Buffer.concat([words(12, 0, entries.length), ...entries]));
  options.damage?.(table);
  if (options.fixesChecksum) summed(table.fill(0, 9, 10), 9);
  const root = Buffer.concat([Buffer.from('RSD PTR \0OEMOEM\x02'), words(0, 36, XSDT, 0, 0)]);
  summed(root.subarray(0, 20), 8);
  const block = new Map<number, bigint>();
  const answers = [options.types ?? 0x38n, options.staysBusy ? 1n : 0n, options.status ?? 0n];
  const commands: string[] = [];

  function obey(command: string): void {
    if (!witness.log().includes('Injecting a correctable')) throw new Error('No intent is logged');
    const address = Number(block.get(16));
    const isAimed = block.get(8) === 2n && block.get(24) === 0xffff_ffff_ffff_f000n;
    const isOurs = address >= witness.claimed[0] && address + 4096 <= witness.claimed[1];
    if (command === 'execute' && !(block.get(0) === 8n && isAimed && isOurs)) {
      throw new Error('Unsafe injection');
    }
    if (command === 'trigger') banks[0].raise(CORRECTED, address);
    commands.push(command);
  }

  machine
    .placeMemory(ROOT, summed(root, 32), 'acpi')
    .placeMemory(XSDT, acpiTable('XSDT', words(0xdead_0000, 0, EINJ, 0)))
    .placeMemory(EINJ, table)
    .placeMemory(TRIGGER, Buffer.concat([words(16, 0, 48, 1), entry(0xff, 3, COMMAND_PORT, 2)]))
    .placeMemory(BLOCK, Buffer.alloc(36))
    .plugRegisters(REGISTERS, 32, { read: (offset) => answers[offset / 8] ?? BigInt(TRIGGER) })
    .plugRegisters(BLOCK, 36, {
      read: (offset) => block.get(offset) ?? 0n,
      write(offset, _, value) {
        if (offset === 4) throw new Error("Unsafe write to the vendor's field");
        if (!options.ignoresBlock) block.set(offset, value);
      },
    })
    .plugPorts(COMMAND_PORT, 1, {
      read: () => 0xa0,
      write(_, bytes, value) {
        if (bytes !== 1 || (value & 0xf0) !== 0xa0) throw new Error('Other bits were not kept');
        obey(['begin', 'execute', 'trigger', 'end'][value & 0xf]);
      },
    });
  return commands;
}
