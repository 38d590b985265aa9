import type { Cache, MemorySpeeds } from '../../machines/hardware/speeds.ts';
import { KIB, LINE_BYTES } from '../../machines/memory/address.ts';
import { type Range, sizeOf } from '../../machines/memory/ranges.ts';
import type { Platform } from '../platform.ts';
import { claimBlock, powerOfTwoWithin } from './block.ts';
import { accessesPerSecond, type Meter, speedOf } from './meter.ts';

const SAMPLE_MS = 4;

/** The widest read that every CPU has. */
const WIDTH_BYTES = 16;

/** A block must outgrow the caches by this much before it tells of the memory. */
const CACHE_MULTIPLE = 4;

const reading = (blockBytes: number) =>
  ({ access: 'read', widthBytes: WIDTH_BYTES, stepBytes: WIDTH_BYTES, blockBytes }) as const;

function speedsOn(meter: Meter, block: Range, known: readonly Cache[]): MemorySpeeds {
  const speedOver = (bytes: number) => speedOf(meter, block[0], reading(bytes), SAMPLE_MS);
  const blockBytes = sizeOf(block);
  const caches = known.map((cache) => {
    // Half of it, since a cache never keeps all that would fit.
    const bytes = Math.max(KIB, powerOfTwoWithin(cache.sizeBytes / 2));
    return bytes <= blockBytes ? { ...cache, bytesPerSecond: speedOver(bytes) } : cache;
  });
  if (known.some(({ sizeBytes }) => blockBytes < CACHE_MULTIPLE * sizeBytes)) return { caches };
  const chase = { ...reading(blockBytes), access: 'chase', stepBytes: LINE_BYTES } as const;
  return {
    caches,
    memoryBytesPerSecond: speedOver(blockBytes),
    latencyNs: Math.round(1e10 / accessesPerSecond(meter, block[0], chase, SAMPLE_MS)) / 10,
  };
}

/** The speeds for the system information. It only reads. */
export function measureSpeeds(
  { memory, meter }: Platform,
  limits: Range,
): MemorySpeeds | undefined {
  if (!meter) return undefined;
  const caches = meter.caches();
  const block = claimBlock(memory, limits, caches, CACHE_MULTIPLE);
  if (!block) return { caches };
  const speeds = speedsOn(meter, block, caches);
  memory.release(block);
  return speeds;
}
