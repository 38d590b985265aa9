import type { Region } from './regions.ts';

/**
 * A longer map would outgrow the heap, a line of the log and the engine's table of segments. That
 * table also needs room for a cut between each two CPUs, and for claims that are refused in part.
 */
const MOST_REGIONS = 3000;

const sizeOf = ([start, end]: Region): number => end - start;

const byWorth = (a: Region, b: Region): number =>
  Number(b[2] === 'free') - Number(a[2] === 'free') || sizeOf(b) - sizeOf(a);

/**
 * Of a map that is too long, keeps the largest free regions. The RAM between two of them becomes one
 * `fragmented` region of the same size, so that it still counts as untested.
 */
export function condensed(regions: readonly Region[]): readonly Region[] {
  if (regions.length <= MOST_REGIONS) return regions;
  const ram = regions.filter(([, , kind]) => kind !== 'reserved');
  if (ram.length <= MOST_REGIONS) return ram;
  const kept = new Set(ram.toSorted(byWorth).slice(0, MOST_REGIONS / 2));
  const short: Region[] = [];
  for (const region of ram) {
    const last = short.at(-1);
    if (kept.has(region)) short.push(region);
    else if (last?.[2] !== 'fragmented') short.push([region[0], region[1], 'fragmented']);
    else short[short.length - 1] = [last[0], last[1] + sizeOf(region), 'fragmented'];
  }
  return short;
}
