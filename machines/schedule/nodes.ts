/** Which CPUs are nearest to which memory. The firmware's table may be wrong in any way. */

import type { MemoryNode } from '../hardware/system.ts';
import { alignDown, PAGE_BYTES } from '../memory/address.ts';
import { clip, type Range, totalBytes } from '../memory/ranges.ts';

/** Claimed memory for these CPUs, with no other claimed memory in between. */
export interface Stretch {
  readonly ranges: Range[];
  readonly cpus: readonly number[];
}

/** The chosen CPUs of a node, and how much they have to test. */
interface Team {
  readonly cpus: number[];
  bytes: number;
}

interface Zone {
  readonly bounds: Range;
  readonly team?: Team;
}

/** Cuts all addresses into zones, in order. The first node to name a CPU or a page keeps it. */
function zonesOf(cpus: readonly number[], nodes: readonly MemoryNode[]): Zone[] {
  const untaken = new Set(cpus);
  const named = nodes.flatMap((node) => {
    const team: Team = { cpus: node.cpus.filter((cpu) => untaken.delete(cpu)), bytes: 0 };
    return team.cpus.length > 0 ? node.ranges.map((bounds) => ({ bounds, team })) : [];
  });
  const zones: Zone[] = [];
  let position = 0;
  for (const { bounds, team } of named.sort((a, b) => a.bounds[0] - b.bounds[0])) {
    const start = Math.max(position, alignDown(bounds[0], PAGE_BYTES));
    const end = Math.max(start, alignDown(bounds[1], PAGE_BYTES));
    zones.push({ bounds: [position, start] }, { bounds: [start, end], team });
    position = end;
  }
  return [...zones, { bounds: [position, Infinity] }];
}

const loadOf = ({ bytes, cpus }: Team): number => bytes / cpus.length;

/** A CPU with no memory of its own to test joins the team that has most to do. */
function placeSpareCpus(cpus: readonly number[], teams: readonly Team[]): void {
  if (teams.length === 0) return;
  const busy = new Set(teams.flatMap((team) => team.cpus));
  for (const cpu of cpus.filter((each) => !busy.has(each))) {
    teams.reduce((most, team) => (loadOf(team) > loadOf(most) ? team : most)).cpus.push(cpu);
  }
}

/** In ascending order. Memory of no node, or of one without a chosen CPU, is for all CPUs. */
export function stretchesOf(
  claimed: readonly Range[],
  cpus: readonly number[],
  nodes: readonly MemoryNode[],
): Stretch[] {
  const stretches: Stretch[] = [];
  const teams = new Set<Team>();
  for (const { bounds, team } of zonesOf(cpus, nodes)) {
    const ranges = clip(claimed, bounds);
    if (ranges.length === 0) continue;
    if (team) {
      team.bytes += totalBytes(ranges);
      teams.add(team);
    }
    const workers = team?.cpus ?? cpus;
    const last = stretches.at(-1);
    if (last?.cpus === workers) for (const range of ranges) last.ranges.push(range);
    else stretches.push({ ranges, cpus: workers });
  }
  placeSpareCpus(cpus, [...teams]);
  return stretches;
}
