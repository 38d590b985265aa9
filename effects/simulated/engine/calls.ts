import { KIB } from '../../../machines/memory/address.ts';
import type { Sweep } from '../../../machines/plans/sweep.ts';
import type { Segment } from '../../../machines/schedule/segments.ts';
import type { Job } from '../../engine/engine.ts';
import { chunksOf, type EncodedSweep, encodeSweep } from '../../engine/sweep-encoding.ts';

/** One call of a kernel. Nothing else happens on the board while it lasts. */
export interface Call {
  readonly segment: Segment;
  readonly start: number;
  readonly end: number;
  /** What it adds to its CPU's progress: nothing until a chunk's last repeat. */
  readonly sweptBytes: number;
}

/** How closely the CPUs interleave. */
const SLICE_BYTES = 16 * KIB;

/** These treat each line alike, so the size of a chunk changes nothing that they do. */
const DIVISIBLE: ReadonlySet<Sweep['kind']> = new Set([
  'fill',
  'check',
  'invert',
  'replace',
  'fillSpaced',
  'fillBetween',
  'checkSpaced',
] as const);

export function encodeInSlices(sweep: Sweep, { variant, uncached }: Job): EncodedSweep {
  const encoded = encodeSweep(sweep, variant, uncached);
  return DIVISIBLE.has(sweep.kind) ? { ...encoded, chunkBytes: SLICE_BYTES } : encoded;
}

/** The lists of segments that are swept at the same time: each CPU's, or one for a serial job. */
export function strandsOf({ segments, serial }: Job): Segment[][] {
  const strands = new Map<number, Segment[]>();
  for (const segment of segments) {
    const key = serial ? 0 : segment.cpu;
    const strand = strands.get(key) ?? [];
    strand.push(segment);
    strands.set(key, strand);
  }
  return [...strands.values()];
}

export function* callsOf(sweep: EncodedSweep, segments: readonly Segment[]): Generator<Call, void> {
  for (const segment of sweep.downward ? segments.toReversed() : segments) {
    for (const [start, end] of chunksOf(sweep, [segment.start, segment.end])) {
      for (let left = sweep.repeats; left > 0; left--) {
        yield { segment, start, end, sweptBytes: left === 1 ? end - start : 0 };
      }
    }
  }
}
