import { alignUp, KIB, MIB, PAGE_BYTES } from '../memory/address.ts';
import { largest, sizeOf } from '../memory/ranges.ts';
import { check, fill, random, solid } from './patterns.ts';
import type { Hammering, Sweep } from './sweep.ts';
import type { TestConditions } from './test-definition.ts';

/** The most that memory vendors allow in one 64 ms refresh window. */
const VENDOR_ACCESSES_PER_WINDOW = 200_000;

/** Two refresh windows, so that one of them lies wholly inside. */
const DURATION_MS = 128;

/**
 * How far apart neighbouring rows of one bank lie depends on the channels, ranks and banks in use,
 * which the firmware does not tell. Each likely distance gets its turn.
 */
const ROW_PITCHES_BYTES = [16, 32, 64, 128, 256, 512].map((size) => size * KIB);

function hammering({ claimed, full, slowed, settings }: TestConditions): Hammering {
  const range = largest(claimed) ?? [0, 0];
  return {
    // Counting from inside the largest range gives even a small memory one place to hammer.
    origin: sizeOf(range) >= 8 * MIB ? alignUp(range[0], 2 * MIB) : range[0],
    stepBytes: alignUp(settings.HAMMERSTEP ?? (full ? 16 : 64) * MIB, PAGE_BYTES),
    durationMs: DURATION_MS,
    ...(slowed && { accessesPerWindow: VENDOR_ACCESSES_PER_WINDOW }),
  };
}

export function rowHammer(conditions: TestConditions): Sweep[] {
  const { HAMMERPAT, HAMMERMODE } = conditions.settings;
  const pattern = HAMMERPAT === null ? random(conditions.seed) : solid(HAMMERPAT);
  // Double-sided rows enclose one victim; single-sided ones are too far apart to share any.
  const rowsApart = HAMMERMODE === 'SINGLE' ? 8 : 2;
  const where = hammering(conditions);
  return [
    fill(pattern),
    ...ROW_PITCHES_BYTES.map(
      (pitch): Sweep => ({ kind: 'hammer', distanceBytes: rowsApart * pitch, ...where }),
    ),
    check(pattern),
  ];
}
