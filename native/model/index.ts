// The model of a cache and of healthy DRAM. The kernels import its accessors directly; the other
// exports are for effects/simulated/model.ts.

import { configureCache } from './cache';
import { seedNoise } from './clock';
import { configureDram } from './dram';
import { configurePages } from './pages';

export * from './accessors';
export { flushCache } from './cache';
export { nowNs, setNowNs } from './clock';
export { watchActivations, watchAllLines } from './dram';
export { cellsAt, setClaimed, watchLine } from './pages';
export { add, and, setWord, splat, xor } from './registers';

/** Called once, first. The memory never grows afterwards, so views of it stay valid. */
export function configure(
  seed: u32,
  pageCapacity: u32,
  cacheBytes: u32,
  cacheWays: u32,
  rowBytes: u32,
  banks: u32,
  xorBanks: bool,
): void {
  seedNoise(seed);
  configureCache(cacheBytes, cacheWays);
  configureDram(rowBytes, banks, xorBanks);
  configurePages(pageCapacity);
}
