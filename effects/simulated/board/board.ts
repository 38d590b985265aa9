import { hexAddress, KIB } from '../../../machines/memory/address.ts';
import { type Range, totalBytes } from '../../../machines/memory/ranges.ts';
import type { SweepKernel } from '../../engine/sweep-encoding.ts';
import type { FailedCheck } from '../engine/findings.ts';
import { type PlacedFault, placeFault } from '../faults/place.ts';
import { createModel, type Model } from '../model.ts';
import type { Random } from '../random.ts';
import { NS_PER_MS } from '../timeline.ts';
import { Cells } from './cells.ts';
import { FaultyDram } from './faulty-dram.ts';
import { DEFAULT_GEOMETRY, type Geometry } from './geometry.ts';

export interface BoardOptions {
  /** SPECs, such as `stuck:address=0x100040,bit=3,value=1`. What one leaves out is drawn. */
  readonly faults?: readonly string[];
  readonly geometry?: Partial<Geometry>;
  /** A power of two, from 256. */
  readonly cacheBytes?: number;
}

/** Small, because the memory behind it is. */
const DEFAULT_CACHE_BYTES = 32 * KIB;

/** The kernels, the cache, the DRAM and its faults, wired together. */
export class Board {
  readonly model: Model;
  readonly kernel: SweepKernel;
  readonly cells: Cells;
  readonly dram: FaultyDram;
  readonly faults: readonly PlacedFault[];
  runningCpu = 0;
  onFailedCheck: (check: FailedCheck) => void = () => {};

  constructor(
    wasmFolder: string,
    ranges: readonly Range[],
    cpus: readonly number[],
    random: Random,
    { faults = [], cacheBytes = DEFAULT_CACHE_BYTES, ...options }: BoardOptions,
  ) {
    const geometry = { ...DEFAULT_GEOMETRY, ...options.geometry };
    const shape = { seed: random.word(), freeBytes: totalBytes(ranges), cacheBytes, geometry };
    const { model, kernel } = createModel(wasmFolder, shape, {
      readWatched: (address, target) => this.dram.read(address, target),
      writeWatched: (address, source) => this.dram.write(address, source),
      sampled: (target) => this.dram.sampled(target),
      activated: (address, count) => this.dram.activated(address, count),
      mismatched: (address, bytes, expected, actual, reread) =>
        this.onFailedCheck({ memory, address, bytes, expected, actual, reread }),
      strayed(address) {
        throw new Error(`A kernel touched ${hexAddress(address)}, which is not claimed`);
      },
    });
    const memory = new Uint8Array(model.memory.buffer);
    this.model = model;
    this.kernel = kernel;
    this.cells = new Cells(model, ranges);
    this.dram = new FaultyDram(model, this.cells);
    this.faults = faults.map((spec) => {
      const [fault, placed] = placeFault(spec, ranges, {
        cells: this.cells,
        geometry,
        cpus,
        random: random.fork(),
        nowMs: () => model.nowNs() / NS_PER_MS,
        runningCpu: () => this.runningCpu,
      });
      this.dram.install(fault);
      return placed;
    });
  }
}
