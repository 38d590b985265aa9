import type { MemoryNode } from '../hardware/system.ts';
import { GIB, PAGE_BYTES } from '../memory/address.ts';
import { type Range, sizeOf, totalBytes } from '../memory/ranges.ts';
import type { Settings } from '../settings/settings.ts';
import { stretchesOf } from './nodes.ts';
import type { Assignment, Share } from './segments.ts';

/** In SEQ mode the next CPU takes over after at most this much, unless that makes too many turns. */
const TURN_BYTES = GIB;
const MOST_TURNS = 1024;

/** Nodes that interleave more finely are ignored, so that a step fits the engine and a log line. */
const MOST_SHARES = 2048;

/**
 * Cuts the memory into `count` runs of whole pages that differ by a page at most, and deals them
 * to the CPUs in turn. With fewer pages than that, some CPUs get nothing: no kernel can work on
 * less than a page.
 */
function deal(claimed: readonly Range[], cpus: readonly number[], count: number): Share[] {
  const pages = totalBytes(claimed) / PAGE_BYTES;
  const shareCount = Math.min(count, pages);
  const shares: Share[] = [];
  let start: number | undefined;
  let wantedBytes = 0;
  for (const range of claimed) {
    let position = range[0];
    while (position < range[1]) {
      if (start === undefined) {
        const extraPage = shares.length < pages % shareCount ? 1 : 0;
        wantedBytes = (Math.floor(pages / shareCount) + extraPage) * PAGE_BYTES;
        start = position;
      }
      const takenBytes = Math.min(wantedBytes, sizeOf([position, range[1]]));
      position += takenBytes;
      wantedBytes -= takenBytes;
      if (wantedBytes === 0) {
        shares.push([cpus[shares.length % cpus.length] ?? 0, start, position]);
        start = undefined;
      }
    }
  }
  return shares;
}

function dealByNode(
  claimed: readonly Range[],
  cpus: readonly number[],
  nodes: readonly MemoryNode[],
): Share[] {
  const stretches = stretchesOf(claimed, cpus, nodes);
  const shareCount = stretches.reduce((sum, stretch) => sum + stretch.cpus.length, 0);
  return (shareCount > MOST_SHARES ? [{ ranges: claimed, cpus }] : stretches).flatMap((stretch) =>
    deal(stretch.ranges, stretch.cpus, stretch.cpus.length),
  );
}

export interface SharingRules {
  readonly mode: Settings['CPUSEL'];
  readonly cpus: readonly number[];
  readonly nodes?: readonly MemoryNode[];
  readonly oneCpu: boolean;
  /** How many tests of this run came before this one. */
  readonly testsBefore: number;
}

export function assign(claimed: readonly Range[], rules: SharingRules): Assignment {
  const { mode, cpus, nodes = [], oneCpu, testsBefore } = rules;
  if (mode === 'RROBIN') {
    return { shares: deal(claimed, cpus.slice(testsBefore % cpus.length), 1), serial: false };
  }
  if (mode === 'SINGLE' || oneCpu) return { shares: deal(claimed, cpus, 1), serial: false };
  if (mode === 'PARALLEL') return { shares: dealByNode(claimed, cpus, nodes), serial: false };
  const turns = Math.min(MOST_TURNS, Math.ceil(totalBytes(claimed) / TURN_BYTES));
  return { shares: deal(claimed, cpus, Math.max(cpus.length, turns)), serial: true };
}

/** How many CPUs work at the same time. */
export const widthOf = ({ shares, serial }: Assignment): number =>
  serial ? 1 : new Set(shares.map(([cpu]) => cpu)).size;
