/** Reads and decodes one machine-check bank. */

import type { BankEntry, EccError } from '../../../machines/ecc/errors.ts';
import { alignDown, hexDigits } from '../../../machines/memory/address.ts';
import type { Range } from '../../../machines/memory/ranges.ts';
import type { Processor } from '../hardware.ts';
import { type Bank, bitsOf } from './banks.ts';

const STATUS = {
  valid: 63,
  uncorrected: 61,
  miscValid: 59,
  addressValid: 58,
  zenSyndromeValid: 53,
  zenUncorrected: 45,
  zenDeferred: 44,
} as const;
const AFTER_STATUS = { address: 1, misc: 2, zenSyndrome: 5 } as const;
const PHYSICAL = 2;
const PAGE_BITS = 12;
const UNKNOWN_CHANNEL = 15;

const has = (status: bigint, flag: keyof typeof STATUS): boolean =>
  bitsOf(status, STATUS[flag]) === 1;

const isCorrected = ({ zenChannel }: Bank, status: bigint): boolean =>
  !has(status, 'uncorrected') &&
  (zenChannel === undefined || !(has(status, 'zenUncorrected') || has(status, 'zenDeferred')));

/** An address that does not settle the page is left out: it would get the wrong one fenced off. */
function physicalAddressOf(register?: bigint, misc?: bigint): number | undefined {
  if (register === undefined) return undefined;
  const address = bitsOf(register, 51, 0);
  if (misc === undefined) return address;
  const lowestBit = bitsOf(misc, 5, 0);
  const isUsable = bitsOf(misc, 8, 6) === PHYSICAL && lowestBit <= PAGE_BITS;
  return isUsable ? alignDown(address, 2 ** lowestBit) : undefined;
}

function standardError(
  bank: Bank,
  status: bigint,
  address: number | undefined,
  claimed: readonly Range[],
): EccError | undefined {
  const corrected = isCorrected(bank, status);
  const place = address !== undefined && { address };
  if ((bitsOf(status, 15, 0) & 0xef80) !== 0x0080) {
    // A core that consumes poisoned memory reports that in the bank of a cache.
    const isTested = place && claimed.some(([start, end]) => start <= address && address < end);
    return !corrected && isTested ? { corrected, count: 1, ...place } : undefined;
  }
  const channel = bitsOf(status, 3, 0);
  const count = corrected && bank.countsCorrected ? Math.max(1, bitsOf(status, 52, 38)) : 1;
  return { corrected, count, ...place, ...(channel !== UNKNOWN_CHANNEL && { channel }) };
}

/** Its address counts within the channel, so there is no physical one to give. */
function zenError(channel: number, corrected: boolean, syndrome?: bigint): EccError {
  const error = { corrected, count: 1, channel };
  if (syndrome === undefined) return error;
  const length = Math.min(32, bitsOf(syndrome, 23, 18));
  return {
    ...error,
    chipSelect: bitsOf(syndrome, 2, 0),
    ...(length > 0 && { syndrome: bitsOf(syndrome, 31 + length, 32) }),
  };
}

function entryOf(
  processor: Processor,
  bank: Bank,
  status: bigint,
  claimed: readonly Range[],
): BankEntry {
  const readIf = (flag: keyof typeof STATUS, register: keyof typeof AFTER_STATUS) =>
    has(status, flag) ? processor.readMsr(bank.statusMsr + AFTER_STATUS[register]) : undefined;
  const address = readIf('addressValid', 'address');
  const error =
    bank.zenChannel === undefined
      ? standardError(
          bank,
          status,
          physicalAddressOf(address, readIf('miscValid', 'misc')),
          claimed,
        )
      : zenError(
          bank.zenChannel,
          isCorrected(bank, status),
          readIf('zenSyndromeValid', 'zenSyndrome'),
        );
  return {
    cpu: bank.cpu,
    bank: bank.index,
    status: hexDigits(status, 16),
    ...(address !== undefined && { addressRegister: hexDigits(address, 16) }),
    ...(error && { error }),
  };
}

/** Undefined when the bank is empty or does not answer. */
export function readEntry(
  processor: Processor,
  bank: Bank,
  claimed: readonly Range[],
): BankEntry | undefined {
  const status = processor.readMsr(bank.statusMsr);
  if (status === undefined || !has(status, 'valid')) return undefined;
  const entry = entryOf(processor, bank, status, claimed);
  // Each read may take a burst. An uncorrected error that came meanwhile has displaced this one.
  const latest = processor.readMsr(bank.statusMsr) ?? status;
  const isDisplaced = isCorrected(bank, status) && !isCorrected(bank, latest);
  return isDisplaced ? entryOf(processor, bank, latest, claimed) : entry;
}

/** False when the bank keeps the entry, which it may do without refusing the write. */
export function clearEntry(processor: Processor, bank: Bank, { status }: BankEntry): boolean {
  if (!processor.writeMsr(bank.statusMsr, 0n)) return false;
  return processor.readMsr(bank.statusMsr) !== BigInt(`0x${status}`);
}
