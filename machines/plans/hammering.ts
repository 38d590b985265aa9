import { alignUp, KIB, MIB } from '../memory/address.ts';
import { largest, sizeOf } from '../memory/ranges.ts';
import { check, fill, random, solid } from './patterns.ts';
import type { Hammering, Sweep } from './sweep.ts';
import type { TestConditions } from './test-definition.ts';

/** The most that memory vendors allow in one 64 ms refresh window. */
const VENDOR_ACCESSES_PER_WINDOW = 200_000;

/** Two refresh windows, so that one of them lies wholly inside. */
export const PLACE_MS = 128;

/**
 * Where timing shows no banks, the distance between rows is a guess: it depends on the channels,
 * ranks and banks in use. Each likely one gets a round.
 */
const PITCHES_BYTES = [128, 256, 64, 512, 32, 16].map((size) => size * KIB);

export const ROUNDS = PITCHES_BYTES.length;

/** Takes each round to another bank and row. */
const ROUND_SHIFT_BYTES = 136 * KIB;

/** Fills the memory, hammers in rounds, and checks. */
export function hammerRounds(
  { claimed, seed, settings, slowed }: TestConditions,
  stepBytes: number,
  sweepOf: (where: Hammering, round: number) => Sweep,
): Sweep[] {
  const pattern = settings.HAMMERPAT === null ? random(seed) : solid(settings.HAMMERPAT);
  const range = largest(claimed) ?? [0, 0];
  // Counting from inside the largest range gives even a small memory one place to hammer.
  const origin = sizeOf(range) >= 16 * MIB ? alignUp(range[0], 2 * MIB) : range[0];
  const rounds = PITCHES_BYTES.map((pitchBytes, round) =>
    sweepOf(
      {
        origin: origin + round * ROUND_SHIFT_BYTES,
        stepBytes,
        pitchBytes,
        durationMs: PLACE_MS,
        ...(slowed && { accessesPerWindow: VENDOR_ACCESSES_PER_WINDOW }),
      },
      round,
    ),
  );
  return [fill(pattern), ...rounds, check(pattern)];
}
