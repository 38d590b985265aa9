/** Asks the firmware, through ACPI's EINJ table, for one correctable error in a page of ours. */

import type { InjectionOutcome } from '../../../machines/ecc/watch.ts';
import type { Input } from '../../../machines/events.ts';
import { PAGE_BYTES } from '../../../machines/memory/address.ts';
import type { Range } from '../../../machines/memory/ranges.ts';
import { ACTION, decodeEinj, type Entry, type Register, readTriggerTable } from '../acpi/einj.ts';
import { findAcpiTable } from '../acpi/tables.ts';
import type { Hardware } from '../hardware.ts';

const CORRECTABLE_MEMORY_ERROR = 0x08n;
const AIMED_AT_MEMORY = 2n;
const PARAMETER = { type: 0, flags: 8, apicId: 12, address: 16, mask: 24, device: 32 } as const;
const PARAMETER_BYTES = 36;
const MOST_WAITS = 1000;
const WAIT_MICROSECONDS = 1000;

/** Without the last of these, the firmware would choose the address. */
const NEEDED_ACTIONS = [
  ACTION.getTypes,
  ACTION.execute,
  ACTION.isBusy,
  ACTION.getStatus,
  ACTION.getTriggerTable,
  ACTION.setTypeWithAddress,
];

const read = (hardware: Hardware, { space, address, bytes }: Register): bigint =>
  space === 'port'
    ? BigInt(hardware.readPort(address, bytes))
    : hardware.readRegister(address, bytes);

function write(hardware: Hardware, entry: Entry, value: bigint): void {
  const { register, shift, mask } = entry;
  const kept = entry.keepsOtherBits ? read(hardware, register) & ~(mask << shift) : 0n;
  const bits = BigInt.asUintN(8 * register.bytes, kept | ((value & mask) << shift));
  if (register.space === 'port') hardware.writePort(register.address, register.bytes, Number(bits));
  else hardware.writeRegister(register.address, register.bytes, bits);
}

/** Gives what the action's last read found. None of the actions used here takes an input. */
function perform(hardware: Hardware, entries: readonly Entry[], action: number): bigint {
  let result = 0n;
  for (const entry of entries.filter((candidate) => candidate.action === action)) {
    const { instruction, register, shift, mask, value } = entry;
    if (instruction === 'writeValue' || instruction === 'writeInput') {
      write(hardware, entry, instruction === 'writeValue' ? value : 0n);
    } else {
      const found = (read(hardware, register) >> shift) & mask;
      result = instruction === 'read' ? found : BigInt(found === value);
    }
  }
  return result;
}

/** Only reads memory. */
function findInjector(hardware: Hardware) {
  const table = findAcpiTable(hardware, 'EINJ');
  if (!table) return 'noTable';
  const entries = table === 'damaged' ? undefined : decodeEinj(table);
  if (!entries) return 'badTable';
  const entryOf = (wanted: number) => entries.find(({ action }) => action === wanted);
  const block = entryOf(ACTION.setTypeWithAddress)?.register;
  if (block?.space !== 'memory' || !NEEDED_ACTIONS.every(entryOf)) return 'notOffered';
  if (!hardware.readMemory(block.address, PARAMETER_BYTES)) return 'badTable';
  return { entries, blockAddress: block.address };
}

/** The intent, to be logged before any register is touched; or why there is none. */
export function proposeInjection(hardware: Hardware, claimed: readonly Range[]): Input {
  const injector = findInjector(hardware);
  const end = claimed.at(-1)?.[1];
  if (typeof injector === 'string') return { type: 'ecc.injected', outcome: injector };
  return end === undefined
    ? { type: 'ecc.injected', outcome: 'notOffered' }
    : { type: 'ecc.injecting', address: end - PAGE_BYTES };
}

/** False when the block does not keep the values, so that the error could be any, anywhere. */
function aim(hardware: Hardware, blockAddress: number, address: number): boolean {
  const fields = [
    [PARAMETER.type, 4, CORRECTABLE_MEMORY_ERROR],
    [PARAMETER.flags, 4, AIMED_AT_MEMORY],
    [PARAMETER.apicId, 4, 0n],
    [PARAMETER.address, 8, BigInt(address)],
    [PARAMETER.mask, 8, BigInt.asUintN(64, BigInt(-PAGE_BYTES))],
    [PARAMETER.device, 4, 0n],
  ] as const;
  for (const [at, bytes, value] of fields) hardware.writeRegister(blockAddress + at, bytes, value);
  return fields.every(
    ([at, bytes, value]) => hardware.readRegister(blockAddress + at, bytes) === value,
  );
}

function execute(hardware: Hardware, entries: readonly Entry[]): InjectionOutcome {
  perform(hardware, entries, ACTION.execute);
  for (let waits = 0; perform(hardware, entries, ACTION.isBusy) & 1n; waits++) {
    if (waits === MOST_WAITS) return 'timedOut';
    hardware.stall(WAIT_MICROSECONDS);
  }
  if (perform(hardware, entries, ACTION.getStatus) !== 0n) return 'refused';
  const tableAddress = Number(perform(hardware, entries, ACTION.getTriggerTable));
  const trigger = readTriggerTable(hardware, tableAddress);
  if (!trigger) return 'badTable';
  perform(hardware, trigger, ACTION.trigger);
  return 'injected';
}

export function inject(hardware: Hardware | undefined, address: number): InjectionOutcome {
  if (!hardware) return 'notPolling';
  const injector = findInjector(hardware);
  if (typeof injector === 'string') return injector;
  const { entries, blockAddress } = injector;
  if (!(perform(hardware, entries, ACTION.getTypes) & CORRECTABLE_MEMORY_ERROR)) {
    return 'notOffered';
  }
  perform(hardware, entries, ACTION.begin);
  const outcome = aim(hardware, blockAddress, address) ? execute(hardware, entries) : 'refused';
  perform(hardware, entries, ACTION.end);
  // Some controllers notice only when the spoilt word is read.
  if (outcome === 'injected') hardware.readMemory(address, PAGE_BYTES);
  return outcome;
}
