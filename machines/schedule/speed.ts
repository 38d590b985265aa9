import { MIB } from '../memory/address.ts';
import type { Run } from '../run.ts';
import type { Cost } from './cost.ts';

interface Sample {
  readonly bytes: number;
  readonly ms: number;
}

/** Recent steps' traffic and time, by how many CPUs worked at once. */
export type Speeds = Readonly<Record<number, Sample>>;

/** Guesses for the first step, on the slow side so that it ends soon. */
const CACHED_BYTES_PER_MS = 2 * MIB;
const UNCACHED_BYTES_PER_MS = MIB / 32;

/** A shorter step mostly measures the stick and the screen. */
const SHORTEST_SAMPLE_MS = 100;

/** A step that beats the estimate by so much shows that it came from a pause or a clock's jump. */
const SURPRISE = 16;

/** Each step halves the weight of those before it. */
export function addSample(speeds: Speeds, width: number, cost: Cost, elapsedMs: number): Speeds {
  const known = speeds[width];
  const bytesPerMs = cost.trafficBytes / Math.max(1, elapsedMs);
  const old = known && bytesPerMs * known.ms > SURPRISE * known.bytes ? undefined : known;
  if (cost.waitMs > 0 || (old && elapsedMs < SHORTEST_SAMPLE_MS && old.ms > elapsedMs * 4)) {
    return speeds;
  }
  const bytes = (old?.bytes ?? 0) / 2 + cost.trafficBytes;
  const ms = (old?.ms ?? 0) / 2 + Math.max(1, elapsedMs);
  return { ...speeds, [width]: { bytes, ms } };
}

export function measuredBytesPerMs({ speeds }: Run, width: number): number | undefined {
  const sample = speeds[width] ?? Object.values(speeds)[0];
  return sample && sample.bytes > 0 ? sample.bytes / sample.ms : undefined;
}

export const expectedBytesPerMs = (run: Run, width: number): number =>
  measuredBytesPerMs(run, width) ??
  (run.settings.MEMCACHE ? CACHED_BYTES_PER_MS : UNCACHED_BYTES_PER_MS);

/** For sizing a step. Until this many CPUs have been timed, they get only their share of a speed. */
export function cautiousBytesPerMs(run: Run, width: number): number {
  const timedWidth = run.speeds[width] ? width : Number(Object.keys(run.speeds)[0] ?? width);
  return expectedBytesPerMs(run, width) * Math.min(1, width / timedWidth);
}
