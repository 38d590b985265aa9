import type { MemorySpeeds } from '../../machines/hardware/speeds.ts';
import { KIB, LINE_BYTES, MIB } from '../../machines/memory/address.ts';
import type { Range } from '../../machines/memory/ranges.ts';
import type { Platform } from '../platform.ts';
import { Bench, powerOfTwoWithin } from './bench.ts';

const SAMPLE_MS = 4;

/** The widest read that every CPU has. */
const WIDTH_BYTES = 16;

/** A block must outgrow the caches by this much before it tells of the memory. */
const LEAST_CACHE_MULTIPLE = 4;
const ASSUMED_CACHE_BYTES = 16 * MIB;

/** The speeds for the system information. It only reads, so it cannot disturb a test. */
export function measureSpeeds(
  { memory, meter }: Platform,
  limits: Range,
): MemorySpeeds | undefined {
  if (!meter) return undefined;
  const bench = new Bench(memory, meter, limits);
  const reading = (blockBytes: number) =>
    ({ access: 'read', widthBytes: WIDTH_BYTES, stepBytes: WIDTH_BYTES, blockBytes }) as const;
  const caches = meter.caches().map((cache) => {
    // Half of it, since a cache never keeps all that would fit.
    const blockBytes = Math.max(KIB, powerOfTwoWithin(cache.sizeBytes / 2));
    const bytesPerSecond = bench.bytesPerSecond(reading(blockBytes), SAMPLE_MS);
    return bytesPerSecond ? { ...cache, bytesPerSecond } : cache;
  });

  const blockBytes = bench.largestBlockBytes() ?? 0;
  const cachedBytes = caches.at(-1)?.sizeBytes ?? ASSUMED_CACHE_BYTES;
  if (blockBytes < LEAST_CACHE_MULTIPLE * cachedBytes) return { caches };
  const memoryBytesPerSecond = bench.bytesPerSecond(reading(blockBytes), SAMPLE_MS);
  const chase = { ...reading(blockBytes), access: 'chase', stepBytes: LINE_BYTES } as const;
  const readsPerSecond = bench.accessesPerSecond(chase, SAMPLE_MS);
  return {
    caches,
    ...(memoryBytesPerSecond && { memoryBytesPerSecond }),
    ...(readsPerSecond && { latencyNs: Math.round(1e10 / readsPerSecond) / 10 }),
  };
}
