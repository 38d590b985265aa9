import { fileURLToPath } from 'node:url';
import type { Exit } from '../../machines/events.ts';
import type { SystemInfo } from '../../machines/hardware/system.ts';
import { MIB } from '../../machines/memory/address.ts';
import type { Region } from '../../machines/memory/regions.ts';
import type { Hardware } from '../hardware/hardware.ts';
import type { Platform } from '../platform.ts';
import { Board, type BoardOptions } from './board/board.ts';
import { type CpuOptions, SimulatedCpus } from './cpus.ts';
import { type EngineOptions, SimulatedEngine } from './engine/engine.ts';
import { type DiskOptions, SimulatedFiles } from './files.ts';
import { createMemory, freeRanges, type MemoryOptions, type SimulatedMemory } from './memory.ts';
import { createSimulatedMeter } from './meter.ts';
import { type ServerOptions, SimulatedNetwork } from './network.ts';
import { createRandom } from './random.ts';
import { Timeline, type TimelineOptions } from './timeline.ts';

export interface SimulationOptions
  extends BoardOptions,
    CpuOptions,
    DiskOptions,
    EngineOptions,
    MemoryOptions,
    TimelineOptions {
  /** Decides all that is random. The same options give the same run, byte for byte. */
  readonly seed?: number;
  /** Of one free range that starts at FIRST_ADDRESS. */
  readonly sizeBytes?: number;
  /** A whole memory map, in place of `sizeBytes`. */
  readonly regions?: readonly Region[];
  /** What the probe says, where it is to differ. */
  readonly system?: Partial<SystemInfo>;
  /** Models of devices, for the drivers to find. */
  readonly hardware?: Hardware;
  /** The server that the machine boots from, in place of a stick. */
  readonly server?: ServerOptions;
  /** Where model.wasm and kernels.wasm lie. A bundle must say, since it has left the source tree. */
  readonly wasmFolder?: string;
}

/** A plain object, so that `{ ...platform, engine }` replaces one part. */
export interface SimulatedPlatform extends Platform {
  readonly clock: Timeline;
  readonly keyboard: Timeline;
  readonly files: SimulatedFiles;
  readonly network?: SimulatedNetwork;
  readonly memory: SimulatedMemory;
  readonly board: Board;
  /** Each call of `exit`. */
  readonly exits: readonly Exit['how'][];
}

export const FIRST_ADDRESS = MIB;

/** Throws a FaultSpecError for a fault that cannot be placed. */
export function createSimulatedPlatform(options: SimulationOptions = {}): SimulatedPlatform {
  const {
    seed = 1,
    sizeBytes = MIB,
    regions = [[FIRST_ADDRESS, FIRST_ADDRESS + sizeBytes, 'free']],
    wasmFolder = fileURLToPath(new URL('../../dist/', import.meta.url)),
  } = options;
  const random = createRandom(seed);
  const timeline = new Timeline(options, random.fork());
  const cpus = new SimulatedCpus(options);
  const cpuIds = cpus.all.map(([id]) => id);
  const board = new Board(wasmFolder, freeRanges(regions), cpuIds, random.fork(), options);
  const memory = createMemory(board.model, regions, options);
  const exits: Exit['how'][] = [];
  return {
    kind: 'simulated',
    bits: 64,
    clock: timeline,
    keyboard: timeline,
    files: new SimulatedFiles(options),
    network: options.server && new SimulatedNetwork(options.server, timeline),
    memory,
    meter: createSimulatedMeter(memory),
    cpus,
    engine: new SimulatedEngine({ board, cpus, random: random.fork() }, timeline, options),
    board,
    exits,
    hardware: options.hardware,
    probe: (multiprocessor) => ({
      cpuName: 'Simulated CPU',
      cpus: multiprocessor ? cpus.all : cpus.all.slice(0, 1),
      bootCpu: cpus.bootCpu,
      instructionSets: ['sse2'],
      ownRanges: [],
      ...options.system,
    }),
    exit: ({ how }) => void exits.push(how),
  };
}
