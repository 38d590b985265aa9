import { KIB, PAGE_BYTES } from '../memory/address.ts';
import { largest, sizeOf } from '../memory/ranges.ts';
import { check, fill, random, randomWord, solid } from './patterns.ts';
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

/** Fills the memory, hammers in rounds, and checks. */
export function hammerRounds(
  { claimed, seed, settings, slowed }: TestConditions,
  stepBytes: number,
  sweepOf: (where: Hammering, round: number) => Sweep,
): Sweep[] {
  const pattern = settings.HAMMERPAT === null ? random(seed) : solid(settings.HAMMERPAT);
  const range = largest(claimed) ?? [0, 0];
  // Starting low in the largest range gives even a small memory one place with rows above it.
  const originPages = Math.max(1, Math.floor(Math.min(stepBytes, sizeOf(range) / 4) / PAGE_BYTES));
  const rounds = PITCHES_BYTES.map((pitchBytes, round) =>
    sweepOf(
      {
        // Few rows are hammered at all, so each round and each pass takes others.
        origin: range[0] + (randomWord(~seed, round) % originPages) * PAGE_BYTES,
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
