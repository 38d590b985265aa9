import { KIB, MIB } from '../memory/address.ts';
import { check, fill } from './patterns.ts';
import type { Pattern, Sweep } from './sweep.ts';
import { iterations, type TestConditions } from './test-definition.ts';

/**
 * Every data line toggles at every beat: all in step, against its neighbours, and by half bytes,
 * which data bus inversion cannot calm. An odd count, so that each page meets each of them.
 */
const WORDS = [0x00000000, 0xaaaaaaaa, 0x0f0f0f0f, 0xffffffff, 0x33333333];

/** A supply that holds a steady load may still sag when the load steps, at one rate or another. */
const LOADS = [
  { burstBytes: 8 * MIB, pauseNs: 0 },
  { burstBytes: 8 * MIB, pauseNs: 50_000 },
  { burstBytes: MIB, pauseNs: 5000 },
  { burstBytes: 128 * KIB, pauseNs: 1000 },
] as const;

const toggling = (index: number): Pattern => ({
  kind: 'toggle',
  value: WORDS[index % WORDS.length] ?? 0,
});

export function busStress({ full }: TestConditions): Sweep[] {
  const rounds = iterations(60, full);
  // The last two rounds write the same, so that one check covers all pages.
  const writtenIn = (round: number) => toggling(Math.min(round + 1, rounds.length - 1));
  return [
    fill(writtenIn(-1)),
    ...rounds.map(
      (round): Sweep => ({
        kind: 'stress',
        written: writtenIn(round),
        checked: writtenIn(round - 1),
        writes: round % 2 === 0 ? 'evenPages' : 'oddPages',
        ...(LOADS[round % LOADS.length] ?? LOADS[0]),
      }),
    ),
    check(writtenIn(rounds.length)),
  ];
}
