import * as v from 'valibot';
import { CAUSES, type Cause } from '../../../machines/spd/causes.ts';
import { GATES } from '../../../machines/spd/gates.ts';
import { BUS_PROBLEMS, DUMP_PROBLEMS } from '../../../machines/spd/reading.ts';
import { flag, text, whole } from './values.ts';

const dump = v.object({
  slot: whole,
  hex: v.pipe(text, v.regex(/^[0-9A-F]{0,2048}$/)),
  problem: v.optional(v.picklist(DUMP_PROBLEMS)),
});

const gate = { gate: v.picklist(GATES), wanted: text, slot: v.optional(whole) };

const failure = v.variant('kind', [
  v.object({ kind: v.literal('gateFailed'), found: text, ...gate }),
  v.object({
    kind: v.literal('gateUnreadable'),
    why: v.picklist(Object.keys(CAUSES) as Cause[]),
    ...gate,
  }),
]);

export const SPD_SHAPES = {
  'spd.requested': v.object({}),
  'spd.read': v.object({
    controller: v.optional(text),
    dumps: v.array(dump),
    problem: v.optional(v.picklist(BUS_PROBLEMS)),
    pageStuck: flag,
  }),
  'gates.checked': v.object({ failures: v.array(failure) }),
};
