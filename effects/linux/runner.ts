import { getSystemErrorMap } from 'node:util';
import { INSTRUCTION_SETS, type InstructionSet } from '../../machines/hardware/system.ts';
import type { Range } from '../../machines/memory/ranges.ts';
import type { Sweep } from '../../machines/plans/sweep.ts';
import type { Engine } from '../engine/engine.ts';
import { createNativeEngine } from '../engine/native-engine.ts';
import { type Channel, openChannel } from './channel.ts';

/** In the order of the constants in native/linux/main.c. */
const REQUESTS = [
  'init',
  'lock',
  'addWorker',
  'start',
  'await',
  'poll',
  'stopListing',
  'abort',
] as const;

const REQUEST_BYTES = 24;
const REPLY_BYTES = 8;

/** Fixed, so that a run repeats exactly, and at 16 TiB, so that it passes for no physical address. */
const MEMORY_START = 2 ** 44;

/** Linux will not lock that much. The message is its cause. */
export class LockRefused extends Error {}

export interface RunnerOptions {
  /** Of rowcall-runner. */
  readonly path: string;
  /** A whole number of pages. */
  readonly sizeBytes: number;
  readonly highestCpu: number;
  readonly mayHammer?: boolean;
}

/** The native engine in a process of its own, with its locked memory. */
export interface Runner {
  readonly pid: number;
  /** In the runner's virtual addresses, as is all that `engine` takes and gives. */
  readonly memory: Range;
  readonly instructionSets: readonly InstructionSet[];
  readonly megahertz: number;
  /** Its `work` only waits: every CPU of a job needs a worker. */
  readonly engine: Engine;
  /** Pins a thread to a CPU that has none yet. Returns the cause if that fails. */
  addWorker(cpu: number): string | undefined;
  /** Ends the process, which frees the memory. */
  close(): void;
}

export function ask(
  channel: Channel,
  kind: (typeof REQUESTS)[number],
  [first = 0, second = 0]: readonly number[] = [],
  payload: Uint8Array = new Uint8Array(),
): { problem?: string; payload: Buffer } {
  const request = Buffer.alloc(REQUEST_BYTES);
  request.writeUInt32LE(REQUESTS.indexOf(kind), 0);
  request.writeUInt32LE(payload.length, 4);
  request.writeBigUInt64LE(BigInt(first), 8);
  request.writeBigUInt64LE(BigInt(second), 16);
  channel.send(Buffer.concat([request, payload]));
  const reply = channel.receive(REPLY_BYTES);
  const errno = reply.readUInt32LE(0);
  return {
    payload: channel.receive(reply.readUInt32LE(4)),
    ...(errno !== 0 && { problem: getSystemErrorMap().get(-errno)?.[1] ?? `error ${errno}` }),
  };
}

/** By what they share, so that a new kind of hammer is held back too. */
const isHammering = (sweep: Sweep): boolean => 'stepBytes' in sweep;

function engineOn(channel: Channel, mayHammer: boolean): Engine {
  const engine = createNativeEngine({
    start: (job) => !ask(channel, 'start', [], job).problem,
    work: (budgetMs) => void ask(channel, 'await', [Math.max(0, Math.ceil(budgetMs))]),
    poll: () => ask(channel, 'poll').payload,
    stopListing: () => void ask(channel, 'stopListing'),
    abort: () => void ask(channel, 'abort'),
  });
  return {
    ...engine,
    start(job) {
      // Hammering can flip bits in other programs' memory, so no planner's slip may get this far.
      if (!mayHammer && job.sweeps.some(isHammering)) {
        throw new Error('Hammering was not allowed');
      }
      engine.start(job);
    },
  };
}

export const startRunner = (options: RunnerOptions): Runner =>
  runnerOn(openChannel(options.path), options);

export function runnerOn(
  channel: Channel,
  { sizeBytes, highestCpu, mayHammer }: Omit<RunnerOptions, 'path'>,
): Runner {
  const processor = ask(channel, 'init', [highestCpu + 1]);
  const problem = processor.problem ?? ask(channel, 'lock', [MEMORY_START, sizeBytes]).problem;
  if (problem) {
    channel.close();
    throw new LockRefused(problem);
  }
  const setBits = processor.payload.readUInt32LE(0);
  const workers = new Set<number>();
  return {
    pid: channel.pid,
    memory: [MEMORY_START, MEMORY_START + sizeBytes],
    instructionSets: INSTRUCTION_SETS.filter((_, bit) => setBits & (1 << bit)),
    megahertz: processor.payload.readUInt32LE(4),
    engine: engineOn(channel, mayHammer ?? false),
    addWorker(cpu) {
      const cause = workers.has(cpu) ? undefined : ask(channel, 'addWorker', [cpu]).problem;
      if (!cause) workers.add(cpu);
      return cause;
    },
    close: channel.close,
  };
}
