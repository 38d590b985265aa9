/** Ways to cover bad pages with few entries and few good pages. */

import { PAGE_BYTES } from '../memory/address.ts';
import { merge, type Range } from '../memory/ranges.ts';
import { countBits } from '../results/tally.ts';

/** Keeps the widest gaps, which loses the fewest bytes. */
export function fewestRanges(ranges: readonly Range[], most: number): Range[] {
  const runs = merge(ranges);
  const gaps = runs.slice(1).map(([start], index): Range => [runs[index]?.[1] ?? 0, start]);
  const bridged = gaps.sort((a, b) => b[1] - b[0] - (a[1] - a[0])).slice(most - 1);
  return merge([...runs, ...bridged]);
}

/** The pages whose address equals `address` in all bits but the `free` ones. */
export interface MaskedPages {
  readonly address: bigint;
  readonly free: bigint;
}

export const pageCountOf = ({ free }: MaskedPages): number => 2 ** countBits(free);

function join(first: MaskedPages, second: MaskedPages): MaskedPages {
  const free = first.free | second.free | (first.address ^ second.address);
  return { address: first.address & ~free, free };
}

/** Joins the two that cost the fewest extra pages, out of these candidates. */
function joinCheapest(masks: readonly MaskedPages[]): MaskedPages[] {
  let best: { joined: MaskedPages; cost: number } | undefined;
  for (const [index, first] of masks.entries()) {
    for (const second of masks.slice(index + 1)) {
      const joined = join(first, second);
      const cost = pageCountOf(joined) - pageCountOf(first) - pageCountOf(second);
      if (!best || cost < best.cost) best = { joined, cost };
    }
  }
  if (!best) return [...masks];
  const { joined } = best;
  return [...masks.filter((mask) => join(mask, joined).free !== joined.free), joined];
}

/** The aligned blocks that make up a range exactly. */
function blocksOf([start, end]: Range): MaskedPages[] {
  const blocks: MaskedPages[] = [];
  for (let address = start; address < end; ) {
    let bytes = PAGE_BYTES;
    while (address % (2 * bytes) === 0 && address + 2 * bytes <= end) bytes *= 2;
    blocks.push({ address: BigInt(address), free: BigInt(bytes - PAGE_BYTES) });
    address += bytes;
  }
  return blocks;
}

export function fewestMasks(ranges: readonly Range[], most: number): MaskedPages[] {
  let masks: MaskedPages[] = [];
  for (const block of merge(ranges).flatMap(blocksOf)) {
    if (masks.some((mask) => join(mask, block).free === mask.free)) continue;
    masks = masks.length < most ? [...masks, block] : joinCheapest([...masks, block]);
  }
  return masks.sort((a, b) => Number(a.address - b.address));
}
