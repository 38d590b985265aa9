/** Which machine-check banks may hold memory errors, and which CPU sees each. */

import { leafOf } from '../cpu-identity.ts';
import type { Hardware, Processor } from '../hardware.ts';

export interface Bank {
  readonly cpu: number;
  readonly index: number;
  /** ADDR, MISC and AMD's further registers follow it. */
  readonly statusMsr: number;
  readonly countsCorrected: boolean;
  /** Set for the memory controller of an AMD Zen. */
  readonly zenChannel?: number;
}

const MCG_CAP = 0x179;
const FIRST_STATUS = { standard: 0x401, zen: 0xc000_2001 };
const IPID_AFTER_STATUS = 4;
const ZEN_MEMORY_CONTROLLER = 0x96;
const MACHINE_CHECK_FEATURES = (1 << 7) | (1 << 14);
/** Beyond these, the MSR numbers belong to other things. */
const MOST_BANKS = { standard: 32, zen: 64 };

export const bitsOf = (value: bigint, highest: number, lowest = highest): number =>
  Number(BigInt.asUintN(highest - lowest + 1, value >> BigInt(lowest)));

function packageOf(processor: Processor): number {
  const [shift, threadCount, , apicId] =
    processor.cpuid(0)[0] >= 0xb ? processor.cpuid(0xb, 1) : [0, 0, 0, 0];
  if (threadCount !== 0) return apicId >>> (shift & 0x1f);
  const [, ids] = leafOf(processor, 1);
  return (ids >>> 24) >>> Math.ceil(Math.log2((ids >>> 16) & 0xff || 1));
}

/** Each bank comes with a name that is the same on all the CPUs that share it. */
function banksOf(processor: Processor, cpu: number): [name: string, bank: Bank][] {
  if ((leafOf(processor, 1)[3] & MACHINE_CHECK_FEATURES) !== MACHINE_CHECK_FEATURES) return [];
  const capabilities = processor.readMsr(MCG_CAP) ?? 0n;
  const isZen = (leafOf(processor, 0x8000_0007)[1] & (1 << 3)) !== 0;
  const length = Math.min(bitsOf(capabilities, 7, 0), MOST_BANKS[isZen ? 'zen' : 'standard']);
  const indices = Array.from({ length }, (_, index) => index);
  const home = isZen ? leafOf(processor, 0x8000_001e)[2] & 0xff : packageOf(processor);
  if (!isZen) {
    const countsCorrected = bitsOf(capabilities, 10) === 1;
    return indices.map((index) => [
      `${home}/${index}`,
      { cpu, index, statusMsr: FIRST_STATUS.standard + 4 * index, countsCorrected },
    ]);
  }
  return indices.flatMap((index): [string, Bank][] => {
    const statusMsr = FIRST_STATUS.zen + 16 * index;
    const id = processor.readMsr(statusMsr + IPID_AFTER_STATUS) ?? 0n;
    if (bitsOf(id, 43, 32) !== ZEN_MEMORY_CONTROLLER || bitsOf(id, 63, 48) !== 0) return [];
    const zenChannel = bitsOf(id, 31, 20);
    return [[`${home}/${id}`, { cpu, index, statusMsr, countsCorrected: false, zenChannel }]];
  });
}

/** A shared bank goes to the first of `cpus` that can read it. */
export function findBanks(hardware: Hardware, cpus: readonly number[]): Bank[] {
  const banks = new Map<string, Bank>();
  for (const cpu of cpus) {
    const processor = hardware.processor(cpu);
    if (!processor) continue;
    for (const [name, bank] of banksOf(processor, cpu)) {
      if (!banks.has(name) && processor.readMsr(bank.statusMsr) !== undefined) {
        banks.set(name, bank);
      }
    }
  }
  return [...banks.values()];
}
