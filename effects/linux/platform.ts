import { cpus as describeCpus } from 'node:os';
import type { Engine } from '../engine/engine.ts';
import type { Cpus, Memory, Platform } from '../platform.ts';
import { createLinuxClock } from './clock.ts';
import { createLinuxFiles } from './files.ts';
import { physicalAddress, withPhysicalAddresses } from './page-map.ts';
import { type Runner, type RunnerOptions, startRunner } from './runner.ts';
import { readCpus } from './topology.ts';

/** Each turn of the loop takes a CPU from a worker, and here there are no keys to answer. */
const TURN_MS = 100;

export interface LinuxOptions extends Omit<RunnerOptions, 'highestCpu'> {
  /** Where the log and the report go. */
  readonly folder: string;
  readonly config?: Uint8Array;
}

export interface LinuxPlatform extends Platform {
  /** What the addresses of errors are. Those of ranges are always virtual. */
  readonly addresses: 'physical' | 'virtual';
  /** Frees the memory. */
  close(): void;
}

/** All of it is locked from the start, so there is nothing to take or give back. */
const memoryOf = ({ memory: [start, end] }: Runner): Memory => ({
  reserveBytes: 0,
  map: () => [[start, end, 'free']],
  claim: (range) => start <= range[0] && range[1] <= end,
  release: () => {},
  startupFindings: () => ({ listed: [] }),
});

const cpusOf = (runner: Runner): Cpus => ({
  start(ids) {
    const problems = ids.map((id) => runner.addWorker(id));
    const started = ids.filter((_, index) => !problems[index]);
    const problem = problems.find(Boolean);
    if (started.length === 0) throw new Error(`No thread can be started: ${problem}`);
    return { started, ...(problem && { problem }) };
  },
  stop: () => runner.engine.abort(),
});

const engineOf = ({ engine, pid }: Runner, addresses: LinuxPlatform['addresses']): Engine => ({
  ...engine,
  turnMs: TURN_MS,
  poll() {
    const progress = engine.poll();
    if (addresses === 'virtual') return progress;
    return { ...progress, findings: withPhysicalAddresses(pid, progress.findings) };
  },
});

/** Locks the memory at once, and throws LockRefused if Linux will not. */
export function createLinuxPlatform({ folder, config, ...options }: LinuxOptions): LinuxPlatform {
  const cpus = readCpus();
  const ids = cpus.map(([id]) => id);
  const bootCpu = Math.min(...ids);
  const runner = startRunner({ ...options, highestCpu: Math.max(...ids) });
  const addresses = physicalAddress(runner.pid, runner.memory[0]) ? 'physical' : 'virtual';
  return {
    kind: 'linux',
    bits: 64,
    addresses,
    clock: createLinuxClock(),
    files: createLinuxFiles(folder, config),
    memory: memoryOf(runner),
    cpus: cpusOf(runner),
    engine: engineOf(runner, addresses),
    keyboard: { read: () => undefined },
    probe: (multiprocessor) => ({
      cpuName: describeCpus()[0]?.model.trim() ?? 'unknown',
      cpuMegahertz: runner.megahertz,
      cpus: multiprocessor ? cpus : cpus.slice(0, 1),
      bootCpu,
      instructionSets: runner.instructionSets,
      ownRanges: [],
      addresses,
    }),
    exit: () => {},
    close: runner.close,
  };
}
