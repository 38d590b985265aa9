/** The shapes of what events carry. A field that a later release adds is let through. */

import * as v from 'valibot';
import { INSTRUCTION_SETS } from '../../../machines/hardware/system.ts';
import type { Gaps } from '../../../machines/memory/regions.ts';
import type { Sweep } from '../../../machines/plans/sweep.ts';
import { SETTING_NAMES, type Settings } from '../../../machines/settings/settings.ts';
import { SETTINGS_TABLE } from '../../../machines/settings/table.ts';
import type { ValueType } from '../../../machines/settings/value-type.ts';

/** Few enough seconds or milliseconds that their sum is a date with a four-digit year. */
export const moment = v.pipe(v.number(), v.minValue(-2e11), v.maxValue(2e11));
export const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
export const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const wholes = v.array(whole);
/** The screen has a cell for each number up to the highest. */
export const cpu = v.pipe(whole, v.maxValue(0xffff));
export const cpus = v.array(cpu);
export const text = v.string();
export const flag = v.optional(v.literal(true));
export const range = v.pipe(
  v.tuple([whole, whole]),
  v.check(([start, end]) => start <= end),
);
export const cost = { trafficBytes: amount, waitMs: amount };
export const cursor = v.object({ sweep: whole, offsetBytes: whole });
export const instructionSet = v.picklist(INSTRUCTION_SETS);

const word = v.pipe(text, v.regex(/^[0-9A-F]{2,32}$/));

export const region = v.tuple([
  whole,
  whole,
  v.picklist([
    'free',
    'loader',
    'firmware',
    'unusable',
    'special',
    'unreachable',
    'fragmented',
    'reserved',
  ]),
]);

const gapBytes = v.optional(whole);

export const gaps = v.strictObject({
  firmware: gapBytes,
  loader: gapBytes,
  reserve: gapBytes,
  pageZero: gapBytes,
  tooSmall: gapBytes,
  limits: gapBytes,
  refused: gapBytes,
  unusable: gapBytes,
  special: gapBytes,
  fragmented: gapBytes,
  unreachable: gapBytes,
} satisfies Record<keyof Gaps, unknown>);

export const system = v.object({
  efiVersion: v.optional(text),
  firmwareVendor: v.optional(text),
  cpuName: text,
  cpuMegahertz: v.optional(amount),
  cpus: v.array(v.tuple([cpu, whole])),
  addresses: v.optional(v.picklist(['physical', 'virtual'])),
  bootCpu: cpu,
  nodes: v.optional(v.array(v.object({ id: whole, cpus: wholes, ranges: v.array(range) }))),
  triggerAddress: v.optional(whole),
  instructionSets: v.array(instructionSet),
  ownRanges: v.array(range),
  speeds: v.optional(
    v.object({
      caches: v.array(
        v.object({ level: whole, sizeBytes: whole, bytesPerSecond: v.optional(whole) }),
      ),
      memoryBytesPerSecond: v.optional(whole),
      latencyNs: v.optional(amount),
    }),
  ),
});

export const notice = v.variant('kind', [
  v.object({ kind: v.picklist(['noClock', 'virtualAddresses']) }),
  v.object({ kind: v.picklist(['logFailed', 'reportFailed']), cause: text }),
  v.object({
    kind: v.literal('cpusMissing'),
    setting: v.picklist(['CPUNUM', 'CPULIST']),
    cpus: wholes,
  }),
  v.object({ kind: v.literal('cpusFailed'), cpus: wholes, cause: text }),
  v.object({ kind: v.literal('cpusStalled'), cpus: wholes }),
]);

export const mismatch = v.object({
  cpu: whole,
  address: whole,
  expected: word,
  actual: word,
  reread: word,
  sweep: whole,
});

export const tally = v.object({
  count: whole,
  lowestAddress: whole,
  highestAddress: whole,
  bitMask: word,
  totalBits: whole,
  fewestBits: whole,
  mostBits: whole,
  longestRun: whole,
});

/** A replay runs no sweep, so it can follow a release that has other kinds. */
export const sweep = v.custom<Sweep>((value) => v.is(v.object({ kind: text }), value));

function shapeOfType(type: ValueType): v.GenericSchema {
  switch (type.kind) {
    case 'list':
    case 'selection':
    case 'ranges':
      return wholes;
    case 'choice':
      return v.picklist(type.options);
    case 'text':
    case 'ipv4':
      return text;
    default:
      return v.number();
  }
}

export const settings = v.object(
  Object.fromEntries(
    SETTING_NAMES.map((name) => {
      const shape = shapeOfType(SETTINGS_TABLE[name].type);
      return [name, SETTINGS_TABLE[name].default === null ? v.nullish(shape) : v.optional(shape)];
    }),
  ),
) as v.GenericSchema<Partial<Settings>>;
