import type { Cache } from '../../machines/hardware/speeds.ts';
import { KIB } from '../../machines/memory/address.ts';
import { leafOf } from '../hardware/cpu-identity.ts';
import type { Processor } from '../hardware/hardware.ts';

/** Intel's leaf and AMD's have one layout, with a subleaf for each cache. */
const DESCRIBING_LEAVES = [4, 0x8000_001d];
const OLD_AMD_LEAF = { first: 0x8000_0005, others: 0x8000_0006 } as const;
const TYPE = { none: 0, instructions: 2 } as const;
const MOST_CACHES = 8;

function described(processor: Processor, leaf: number): Cache[] {
  const caches: Cache[] = [];
  for (let subleaf = 0; subleaf < MOST_CACHES; subleaf++) {
    const [kind, shape, lastSet] = leafOf(processor, leaf, subleaf);
    if ((kind & 0x1f) === TYPE.none) break;
    if ((kind & 0x1f) === TYPE.instructions) continue;
    const factors = [shape >>> 22, (shape >>> 12) & 0x3ff, shape & 0xfff];
    const sizeBytes = factors.reduce((product, factor) => product * (factor + 1), lastSet + 1);
    caches.push({ level: (kind >>> 5) & 7, sizeBytes });
  }
  return caches;
}

function listedByOldAmd(processor: Processor): Cache[] {
  const [, , first] = leafOf(processor, OLD_AMD_LEAF.first);
  const [, , second, third] = leafOf(processor, OLD_AMD_LEAF.others);
  return [(first >>> 24) * KIB, (second >>> 16) * KIB, (third >>> 18) * 512 * KIB].flatMap(
    (sizeBytes, index) => (sizeBytes > 0 ? [{ level: index + 1, sizeBytes }] : []),
  );
}

/** The boot CPU's data caches, from the first level up. */
export function readCaches(processor: Processor): Cache[] {
  const lists = DESCRIBING_LEAVES.map((leaf) => described(processor, leaf));
  const caches = lists.find(({ length }) => length > 0) ?? listedByOldAmd(processor);
  return caches.sort((a, b) => a.level - b.level);
}
