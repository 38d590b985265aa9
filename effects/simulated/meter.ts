/**
 * Speeds from a formula: an access costs the CPU's own time, or that of fetching its share of a line
 * from the first level that holds the block. The caches are small, to suit the small memory. Like
 * the simulated disk, it takes no time.
 */

import { KIB, LINE_BYTES } from '../../machines/memory/address.ts';
import { clip, totalBytes } from '../../machines/memory/ranges.ts';
import type { Meter } from '../benchmark/meter.ts';
import type { SimulatedMemory } from './memory.ts';

const CACHES = [
  { level: 1, sizeBytes: 16 * KIB, lineNs: 0.5, latencyNs: 1.2 },
  { level: 2, sizeBytes: 64 * KIB, lineNs: 1.3, latencyNs: 4 },
  { level: 3, sizeBytes: 256 * KIB, lineNs: 2.2, latencyNs: 12 },
];
const DRAM = { lineNs: 4, latencyNs: 80 };
const ACCESS_NS = 0.125;
const WRITE_FACTOR = 1.6;

export const createSimulatedMeter = (memory: SimulatedMemory): Meter => ({
  caches: () => CACHES.map(({ level, sizeBytes }) => ({ level, sizeBytes })),
  sample(start, { access, stepBytes, blockBytes }, count) {
    if (totalBytes(clip(memory.claimed(), [start, start + blockBytes])) < blockBytes) {
      throw new Error('The benchmark touched memory that it had not claimed.');
    }
    const { lineNs, latencyNs } = CACHES.find(({ sizeBytes }) => blockBytes <= sizeBytes) ?? DRAM;
    // Beyond a line, prefetching helps less with each doubling.
    const lines = stepBytes / LINE_BYTES;
    const readNs = Math.max(ACCESS_NS, lineNs * Math.min(lines, lines ** 0.3));
    const costNs = { read: readNs, write: readNs * WRITE_FACTOR, chase: latencyNs }[access];
    return Array(count).fill(1e9 / costNs);
  },
});
