import type { Cache } from '../../machines/hardware/speeds.ts';
import { KIB } from '../../machines/memory/address.ts';
import type { Firmware } from './firmware.ts';
import { cpuid } from './processor.ts';

/** Intel's leaf and AMD's have one layout, with a subleaf for each cache. */
const DESCRIBING_LEAVES = [4, 0x8000_001d];
const OLD_AMD_LEAF = { first: 0x8000_0005, others: 0x8000_0006 } as const;
const REGISTER = { eax: 0, ebx: 4, ecx: 8, edx: 12 } as const;
const TYPE = { none: 0, instructions: 2 } as const;
const MOST_CACHES = 8;

function described(firmware: Firmware, leaf: number): Cache[] {
  const caches: Cache[] = [];
  for (let subleaf = 0; subleaf < MOST_CACHES; subleaf++) {
    const registers = cpuid(firmware, leaf, subleaf);
    const kind = registers.read32(REGISTER.eax);
    if ((kind & 0x1f) === TYPE.none) break;
    if ((kind & 0x1f) === TYPE.instructions) continue;
    const shape = registers.read32(REGISTER.ebx);
    const factors = [shape >>> 22, (shape >>> 12) & 0x3ff, shape & 0xfff];
    const setCount = registers.read32(REGISTER.ecx) + 1;
    const sizeBytes = factors.reduce((product, factor) => product * (factor + 1), setCount);
    caches.push({ level: (kind >>> 5) & 7, sizeBytes });
  }
  return caches;
}

function listedByOldAmd(firmware: Firmware): Cache[] {
  const others = cpuid(firmware, OLD_AMD_LEAF.others);
  return [
    (cpuid(firmware, OLD_AMD_LEAF.first).read32(REGISTER.ecx) >>> 24) * KIB,
    (others.read32(REGISTER.ecx) >>> 16) * KIB,
    (others.read32(REGISTER.edx) >>> 18) * 512 * KIB,
  ].flatMap((sizeBytes, index) => (sizeBytes > 0 ? [{ level: index + 1, sizeBytes }] : []));
}

/** The boot CPU's data caches, from the first level up. */
export function readCaches(firmware: Firmware): Cache[] {
  const lists = DESCRIBING_LEAVES.map((leaf) => described(firmware, leaf));
  const caches = lists.find(({ length }) => length > 0) ?? listedByOldAmd(firmware);
  return caches.sort((a, b) => a.level - b.level);
}
