// Joins the real kernels to native/model, the model of a cache and of healthy DRAM.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GIB, PAGE_BYTES } from '../../machines/memory/address.ts';
import type { SweepKernel } from '../engine/sweep-encoding.ts';
import type { Geometry } from './board/geometry.ts';

/** Node has it, but only the browser's type library describes it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** The most that can be claimed. Pointers past 2 GiB would reach JavaScript as negative numbers. */
export const CAPACITY_BYTES = GIB;

/** In a larger map, faults may lie in pages that are never claimed. */
const MOST_STORED_BYTES = 1.5 * CAPACITY_BYTES;

/** The exports of native/model/index.ts that TypeScript calls. */
export interface Model {
  readonly memory: { readonly buffer: ArrayBuffer };
  configure(
    seed: number,
    pageCapacity: number,
    cacheBytes: number,
    cacheWays: number,
    rowBytes: number,
    banks: number,
    xorBanks: boolean,
  ): void;
  nowNs(): number;
  setNowNs(timeNs: number): void;
  setUncached(uncached: boolean): void;
  flushCache(): void;
  setClaimed(start: number, end: number, claimed: boolean): void;
  cellsAt(address: number): number;
  watchLine(address: number): void;
  watchAllLines(): void;
  watchActivations(): void;
  /** The accessors that the kernels use, for whoever wants to drive the model without them. */
  storeWord(address: bigint, word: number): void;
  checkWord(address: bigint, expected: number): void;
  touchLine(address: bigint): void;
  flushLine(address: bigint): void;
}

/** The imports of native/model/host.ts. */
export interface ModelHost {
  readWatched(address: number, target: number): void;
  writeWatched(address: number, source: number): void;
  sampled(target: number): number;
  activated(address: number, count: number): void;
  mismatched(
    address: number,
    bytes: number,
    expected: number,
    actual: number,
    reread: number,
  ): void;
  strayed(address: number): never;
}

export interface ModelShape {
  readonly seed: number;
  readonly freeBytes: number;
  /** A power of two, and at least one line for each way. */
  readonly cacheBytes: number;
  readonly geometry: Geometry;
}

const CACHE_WAYS = 4;

const compiled = new Map<string, object>();

function instantiate(path: string, imports: object): unknown {
  const module = compiled.get(path) ?? new WebAssembly.Module(readFileSync(path));
  compiled.set(path, module);
  return new WebAssembly.Instance(module, imports).exports;
}

export function createModel(
  wasmFolder: string,
  { seed, freeBytes, cacheBytes, geometry: { rowBytes, banks, xorBanks } }: ModelShape,
  host: ModelHost,
): { model: Model; kernel: SweepKernel } {
  const model = instantiate(join(wasmFolder, 'model.wasm'), { host }) as Model;
  const pages = Math.min(freeBytes, MOST_STORED_BYTES) / PAGE_BYTES;
  model.configure(seed, pages, cacheBytes, CACHE_WAYS, rowBytes, banks, xorBanks);
  const kernels = instantiate(join(wasmFolder, 'kernels.wasm'), { line: model });
  return { model, kernel: (kernels as { sweep: SweepKernel }).sweep };
}
