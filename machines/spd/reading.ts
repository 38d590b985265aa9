import { bytesOf } from './bytes.ts';
import { decodeSpd, generationOf } from './decode.ts';
import type { Generation, Module } from './module.ts';

/** Why no SPD was read, or not every one. */
export const BUS_PROBLEMS = [
  'noAccess',
  'noController',
  'controllerOff',
  'busBusy',
  'busFailed',
  'noAnswer',
] as const;

/** Why a dump ends early. */
export const DUMP_PROBLEMS = [
  'readFailed',
  'pagingFailed',
  'pagingUnsafe',
  'writeDisabled',
] as const;

export type BusProblem = (typeof BUS_PROBLEMS)[number];

export type DumpProblem = (typeof DUMP_PROBLEMS)[number];

export interface Dump {
  /** Eight for each port of the controller, in the order of their bus addresses. */
  readonly slot: number;
  /** From byte 0, as far as they could be read. */
  readonly hex: string;
  readonly problem?: DumpProblem;
}

/** What came off the bus. Decoding is left to the machines, so that a replay does it afresh. */
export interface SpdReading {
  readonly controller?: string;
  readonly dumps: readonly Dump[];
  readonly problem?: BusProblem;
  /** Some module could not be put back on its first page. */
  readonly pageStuck?: true;
}

export interface Spd extends Dump {
  readonly generation?: Generation;
  readonly module?: Module;
}

export interface SpdSurvey extends SpdReading {
  readonly dumps: readonly Spd[];
}

export type Doubt = DumpProblem | 'unknownKind' | 'badChecksum';

export const NOT_SURVEYED: SpdSurvey = { dumps: [], problem: 'noAccess' };

export const slotName = (slot: number): string => `DIMM#${slot}`;

export const surveyOf = (reading: SpdReading): SpdSurvey => ({
  ...reading,
  dumps: reading.dumps.map((dump) => {
    const bytes = bytesOf(dump.hex);
    return { ...dump, generation: generationOf(bytes), module: decodeSpd(bytes) };
  }),
});

/** A device at a module's address counts once it names a generation, even if the rest is lost. */
export const spdCount = ({ dumps }: SpdSurvey): number =>
  dumps.filter(({ generation }) => generation).length;

/** Why what an SPD says is incomplete, or cannot be relied on. */
export function doubtAbout({ problem, module }: Spd): Doubt | undefined {
  if (problem) return problem;
  if (!module) return 'unknownKind';
  return module.checksumOk ? undefined : 'badChecksum';
}
