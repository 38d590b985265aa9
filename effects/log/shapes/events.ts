/** What a line must hold before the machines may see it. The compiler keeps it in step with them. */

import * as v from 'valibot';
import { FILE_PROBLEMS } from '../../../machines/benchmark/result.ts';
import type { EventOf, RowcallEvent } from '../../../machines/events.ts';
import { benchmarkResult } from '../../benchmark/result-file.ts';
import { CONFIG_SHAPES } from './config.ts';
import { ECC_SHAPES } from './ecc.ts';
import { coreTypes, inventory, readings } from './hardware.ts';
import { history, unfinished } from './history.ts';
import { SPD_SHAPES } from './spd.ts';
import {
  cost,
  cpu,
  cpus,
  cursor,
  flag,
  gaps,
  instructionSet,
  mismatch,
  moment,
  notice,
  range,
  region,
  settings,
  sweep,
  system,
  tally,
  text,
  whole,
} from './values.ts';

type Shapes = {
  readonly [Type in RowcallEvent['type']]: v.GenericSchema<Omit<EventOf<Type>, 'type' | 'at'>>;
};

const nothing = v.object({});
const forecasts = v.array(v.object({ test: whole, width: whole, ...cost }));

const SHAPES: Shapes = {
  ...SPD_SHAPES,
  'boot.started': v.object({
    format: whole,
    planner: whole,
    version: text,
    platform: v.picklist(['uefi', 'linux', 'simulated']),
    bits: v.picklist([32, 64]),
    wallSeconds: v.nullable(moment),
  }),
  'inventory.taken': inventory,
  'cores.identified': coreTypes,
  'temperatures.read': v.object({ readings }),
  ...CONFIG_SHAPES,
  ...ECC_SHAPES,
  'system.probed': v.object({ system }),
  'history.read': history,
  'fence.applied': v.object({ fenced: v.array(range), refused: v.array(range) }),
  'key.pressed': v.object({ key: text }),
  'stop.requested': nothing,
  'timer.elapsed': v.object({ timer: v.picklist(['splash', 'benchmark', 'bitFade']) }),
  'clock.ticked': nothing,
  'seed.drawn': v.object({
    seed: whole,
    heap: v.optional(v.object({ usedBytes: whole, peakBytes: whole })),
  }),
  'memory.mapped': v.object({ regions: v.array(region), reserveBytes: whole }),
  'memory.claimed': v.object({ ranges: v.array(range), refusedBytes: whole }),
  'cpus.started': v.object({ cpus, problem: v.optional(text), sliceMs: v.optional(whole) }),
  'cpus.checked': v.object({ idle: cpus }),
  'variants.timed': v.object({
    speeds: v.array(v.object({ instructionSet, streamingFill: v.boolean(), bytesPerMs: whole })),
  }),
  'errors.found': v.object({
    pass: whole,
    test: whole,
    held: flag,
    listed: v.array(mismatch),
    unlisted: v.optional(tally),
    repeats: v.optional(whole),
  }),
  'step.finished': v.object({ reached: v.optional(cursor) }),
  'step.stalled': v.object({ cpus }),
  'branding.loaded': v.object({
    branding: v.object({
      header: v.optional(text),
      footer: v.optional(text),
      style: v.optional(text),
      unused: v.array(v.object({ name: text, cause: text })),
    }),
  }),
  'report.saved': v.object({ files: v.array(v.object({ name: text, crc32: whole })) }),
  'report.failed': v.object({ cause: text }),
  'regions.surveyed': v.object({ regions: v.array(region) }),
  'benchmark.prepared': v.object({ block: range }),
  'benchmark.measured': v.object({ sizeBytes: whole, bytesPerSecond: whole }),
  'benchmark.listed': v.object({
    saved: v.array(
      v.union([
        v.object({ name: text, result: benchmarkResult }),
        v.object({ name: text, problem: v.picklist(FILE_PROBLEMS), cause: v.optional(text) }),
      ]),
    ),
    unlistedCount: whole,
  }),
  'benchmark.failed': v.object({ cause: text }),
  'file.saved': v.object({ name: text }),
  'file.failed': v.object({ cause: text }),
  'screenshot.requested': nothing,
  'screenshot.saved': v.object({ name: text }),
  'screenshot.failed': v.object({ cause: text }),
  'log.failed': v.object({ cause: text }),

  'settings.changed': v.object({ settings }),
  'fence.requested': v.object({ ranges: v.array(range) }),
  'run.started': v.object({ resumes: v.optional(unfinished) }),
  'memory.requested': v.object({ ranges: v.array(range), gaps }),
  'cpus.requested': v.object({ cpus, notices: v.array(notice) }),
  'run.planned': v.object({
    cpus,
    mode: v.picklist(['SINGLE', 'PARALLEL', 'RROBIN', 'SEQ']),
    variant: v.object({ instructionSet, streamingFill: v.boolean() }),
    passCount: whole,
    firstPass: forecasts,
    laterPasses: forecasts,
  }),
  'pass.started': v.object({ pass: whole, seed: whole }),
  'test.started': v.object({
    pass: whole,
    index: whole,
    test: whole,
    procedure: v.picklist(['sweeps', 'bitFade', 'hammer']),
    wordBytes: v.picklist([4, 8, 16]),
    seed: whole,
    sweepCount: whole,
    cached: v.optional(v.boolean()),
    shares: v.array(v.tuple([cpu, whole, whole])),
    serial: v.boolean(),
  }),
  'step.started': v.object({
    firstSweep: whole,
    sweeps: v.array(sweep),
    window: v.optional(range),
    reaches: cursor,
    ...cost,
  }),
  'hammer.slowed': nothing,
  'test.finished': v.object({ test: whole, index: whole, errorCount: whole, skipped: flag }),
  'pass.finished': v.object({ pass: whole }),
  'run.finished': v.object({
    eccUncorrected: v.optional(whole),
    ending: v.picklist([
      'complete',
      'errorLimit',
      'stopped',
      'stalled',
      'nothingToTest',
      'crashed',
      'gateFailed',
    ]),
    verdict: v.picklist(['PASS', 'FAIL', 'INCOMPLETE PASS', 'INCOMPLETE FAIL', 'N/A']),
    errorCount: whole,
  }),
  'exit.requested': v.variant('how', [
    v.object({ how: v.picklist(['reboot', 'powerOff']) }),
    v.object({ how: v.literal('return'), status: whole }),
  ]),
};

const ENVELOPE = v.object({ type: text, at: v.pipe(moment, v.minValue(0)) });
const LONGEST_NAME = 60;

/** Why a value is no event of this release. Undefined when it is one. */
export function shapeProblem(value: unknown): string | undefined {
  if (!v.is(ENVELOPE, value)) return 'the event has no type or no time';
  if (!Object.hasOwn(SHAPES, value.type)) {
    return `the event type "${value.type.slice(0, LONGEST_NAME)}" is unknown`;
  }
  const shape: v.GenericSchema = SHAPES[value.type as RowcallEvent['type']];
  const issue = v.safeParse(shape, value, { abortEarly: true }).issues?.[0];
  return (
    issue && `the ${value.type} event has a wrong "${v.getDotPath(issue)?.slice(0, LONGEST_NAME)}"`
  );
}
