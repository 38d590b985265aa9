import type { SystemInfo } from '../hardware/system.ts';
import type { Notice } from '../notices.ts';
import type { Settings } from '../settings/settings.ts';

export interface CpuSelection {
  /** Never empty. */
  readonly cpus: readonly number[];
  readonly notices: readonly Notice[];
}

/** What of `wanted` is on offer; the default where none of it is. */
function pick(
  setting: 'CPUNUM' | 'CPULIST',
  wanted: readonly number[],
  offered: readonly number[],
  fallback: readonly number[],
): CpuSelection {
  const cpus = offered.filter((cpu) => wanted.includes(cpu));
  const missing = wanted.filter((cpu) => !offered.includes(cpu));
  return {
    cpus: cpus.length > 0 ? cpus : fallback,
    notices: missing.length > 0 ? [{ kind: 'cpusMissing', setting, cpus: missing }] : [],
  };
}

/** Hyperthreads are the first to go, as they add the least. */
function capped(
  system: SystemInfo,
  cpus: readonly number[],
  most: number | null,
): readonly number[] {
  if (most === null) return cpus;
  const threads = new Map(system.cpus);
  const byThread = cpus.toSorted((a, b) => (threads.get(a) ?? 0) - (threads.get(b) ?? 0) || a - b);
  return byThread.slice(0, most).sort((a, b) => a - b);
}

export function selectCpus(system: SystemInfo, settings: Settings): CpuSelection {
  const { CPUSEL, CPUNUM, CPULIST, DISABLEMP, ENABLEHT, MAXCPUS } = settings;
  if (DISABLEMP) return { cpus: [system.bootCpu], notices: [] };

  const present = system.cpus.map(([id]) => id);
  const eligible = system.cpus.filter(([, thread]) => ENABLEHT || thread === 0).map(([id]) => id);
  const all = eligible.length > 0 ? eligible : [system.bootCpu];
  const listed = pick('CPULIST', CPULIST ?? all, all, all);
  if (CPUSEL !== 'SINGLE') return { ...listed, cpus: capped(system, listed.cpus, MAXCPUS) };

  const first = listed.cpus.slice(0, 1);
  // CPUNUM names one CPU outright, so it may be a hyperthread.
  return CPUNUM === null ? { ...listed, cpus: first } : pick('CPUNUM', [CPUNUM], present, first);
}
