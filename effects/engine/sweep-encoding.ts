import type { Variant } from '../../machines/hardware/system.ts';
import { joinHalves, KIB, MIB } from '../../machines/memory/address.ts';
import type { Range } from '../../machines/memory/ranges.ts';
import { BEATS } from '../../machines/plans/many-sided.ts';
import type { Hammering, Pattern, PatternKind, Sweep } from '../../machines/plans/sweep.ts';

/** In the order of the constants in native/kernels/sweep.ts. */
const KERNELS: readonly Sweep['kind'][] = [
  'fill',
  'check',
  'invert',
  'replace',
  'walk',
  'markPages',
  'checkPages',
  'move',
  'fillSpaced',
  'fillBetween',
  'checkSpaced',
  'stress',
  'hammer',
  'manySided',
];

/** In the order of the constants in native/kernels/pattern.ts. */
const PATTERN_KINDS: readonly PatternKind[] = [
  'solid',
  'toggle',
  'address',
  'rotating',
  'shifting',
  'stripes',
  'random',
];

const OPERAND_COUNT = 6;

const INVERTED_FLAG = 0x100;
const CHUNK_BYTES = 512 * KIB;
/** An ordered sweep cannot look past its chunk, and waits for its writes at the end of each. */
const ORDERED_CHUNK_BYTES = 4 * MIB;
/** Without caches a CPU is hundreds of times slower, and must still come up for air. */
const UNCACHED_CHUNK_BYTES = 16 * KIB;
const HAMMER_BURST_MS = 32;

/** The kernels' export. Every argument after `kernel` is a 64-bit integer. */
export type SweepKernel = (
  kernel: number,
  start: bigint,
  end: bigint,
  limit: bigint,
  ...operands: bigint[]
) => void;

/** How to run a sweep: call the kernel `repeats` times on each chunk of each segment. */
export interface EncodedSweep {
  readonly kernel: number;
  /** Always OPERAND_COUNT whole numbers. */
  readonly operands: readonly number[];
  readonly chunkBytes: number;
  readonly repeats: number;
  /** The segments, and the chunks within each, are taken from the top. */
  readonly downward: boolean;
}

type Call = Pick<EncodedSweep, 'operands'> & Partial<EncodedSweep>;

const packPattern = ({ kind, value, inverted }: Pattern): number =>
  joinHalves(value >>> 0, PATTERN_KINDS.indexOf(kind) + (inverted ? INVERTED_FLAG : 0));

function hammerCall(where: Hammering, shape: number): Call {
  const { origin, stepBytes, pitchBytes, durationMs, accessesPerWindow = 0 } = where;
  const repeats = Math.max(1, Math.ceil(durationMs / HAMMER_BURST_MS));
  const burstNs = Math.round((durationMs * 1e6) / repeats);
  const operands = [origin, stepBytes, accessesPerWindow, burstNs, pitchBytes, shape];
  // A chunk of one step holds one place, so a call lasts one burst.
  return { operands, chunkBytes: stepBytes, repeats };
}

function callOf(sweep: Sweep, variant: Variant, uncached: boolean): Call {
  switch (sweep.kind) {
    case 'fill':
      return { operands: [packPattern(sweep.pattern), Number(variant.streamingFill)] };
    case 'check':
      return { operands: [packPattern(sweep.pattern)] };
    case 'invert': {
      const downward = sweep.direction === 'down';
      const operands = [packPattern(sweep.pattern), Number(downward), sweep.ordered ? 1 : 0];
      const chunk = sweep.ordered && !uncached && { chunkBytes: ORDERED_CHUNK_BYTES };
      return { operands, downward, ...chunk };
    }
    case 'replace':
      return { operands: [packPattern(sweep.pattern), packPattern(sweep.next)] };
    case 'walk':
      return { operands: [], chunkBytes: MIB };
    case 'markPages':
    case 'checkPages':
      return { operands: [sweep.inverted ? 0xffffffff : 0] };
    case 'move':
      return { operands: [], chunkBytes: uncached ? UNCACHED_CHUNK_BYTES : 8 * MIB };
    case 'fillSpaced':
    case 'fillBetween':
    case 'checkSpaced':
      return { operands: [sweep.offset, sweep.value >>> 0] };
    case 'stress': {
      const patterns = [packPattern(sweep.written), packPattern(sweep.checked)];
      const operands = [...patterns, Number(sweep.writes === 'oddPages'), sweep.pauseNs];
      return { operands, chunkBytes: uncached ? UNCACHED_CHUNK_BYTES : sweep.burstBytes };
    }
    case 'hammer':
      return hammerCall(sweep, sweep.rowsApart);
    case 'manySided':
      return hammerCall(
        sweep,
        sweep.rhythm.reduceRight((bits, mask) => bits * 2 ** BEATS + mask, 0),
      );
  }
}

export function encodeSweep(sweep: Sweep, variant: Variant, uncached = false): EncodedSweep {
  const call = callOf(sweep, variant, uncached);
  return {
    kernel: KERNELS.indexOf(sweep.kind),
    operands: [...call.operands, 0, 0, 0, 0, 0, 0].slice(0, OPERAND_COUNT),
    chunkBytes: call.chunkBytes ?? (uncached ? UNCACHED_CHUNK_BYTES : CHUNK_BYTES),
    repeats: call.repeats ?? 1,
    downward: call.downward ?? false,
  };
}

/** A segment's chunks, in the order in which the native engine takes them. */
export function* chunksOf(
  { chunkBytes, downward }: EncodedSweep,
  [start, end]: Range,
): Generator<Range> {
  for (let doneBytes = 0; doneBytes < end - start; doneBytes += chunkBytes) {
    const reachBytes = Math.min(doneBytes + chunkBytes, end - start);
    yield downward ? [end - reachBytes, end - doneBytes] : [start + doneBytes, start + reachBytes];
  }
}
