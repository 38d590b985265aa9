import * as v from 'valibot';
import { INJECTION_OUTCOMES, POLLING_STATES } from '../../../machines/ecc/watch.ts';
import { amount, text, whole } from './values.ts';

const eccError = v.object({
  corrected: v.boolean(),
  count: whole,
  address: v.optional(whole),
  syndrome: v.optional(whole),
  channel: v.optional(whole),
  chipSelect: v.optional(whole),
});

const entries = v.array(
  v.object({
    cpu: whole,
    bank: whole,
    status: text,
    addressRegister: v.optional(text),
    error: v.optional(eccError),
  }),
);

export const eccBook = v.object({
  corrected: whole,
  uncorrected: whole,
  listed: v.array(
    v.object({ ...eccError.entries, pass: whole, test: v.optional(whole), atMs: amount }),
  ),
});

export const ECC_SHAPES = {
  'ecc.opened': v.object({ polling: v.picklist(POLLING_STATES), earlier: entries }),
  'ecc.injecting': v.object({ address: whole }),
  'ecc.injected': v.object({ outcome: v.picklist(INJECTION_OUTCOMES), address: v.optional(whole) }),
  'ecc.found': v.object({ entries }),
  'ecc.closed': v.object({}),
};
