/** The shapes of the events that tell what a user's files say. */

import * as v from 'valibot';
import { MOST_SWEEPS } from '../../../machines/plans/custom-sweeps.ts';
import { CUSTOM_TYPES } from '../../../machines/plans/custom-test.ts';
import { RESTRICTIONS } from '../../../machines/settings/restrictions.ts';
import { GATES } from '../../../machines/spd/gates.ts';
import { flag, settings, text, whole } from './values.ts';

const restrictions = v.array(v.picklist(RESTRICTIONS));

const customTest = v.object({
  test: whole,
  name: text,
  type: v.picklist(CUSTOM_TYPES),
  pattern: v.optional(v.union([whole, v.picklist(['random', 'walking'])])),
  iterations: v.optional(v.pipe(whole, v.maxValue(MOST_SWEEPS))),
  cached: v.optional(v.boolean()),
});

export const CONFIG_SHAPES = {
  'blacklist.loaded': v.object({
    listed: v.array(
      v.object({
        board: text,
        fixedIn: v.nullable(text),
        partial: v.boolean(),
        flags: restrictions,
      }),
    ),
    entryCount: whole,
    match: v.optional(v.object({ board: text, biosVersion: text, restrictions })),
  }),
  'config.loaded': v.object({
    file: v.nullable(text),
    problems: v.array(
      v.object({ line: whole, message: text, file: v.optional(text), harmless: flag }),
    ),
    settings,
    customTests: v.optional(v.array(customTest)),
    restrictions: v.optional(restrictions),
    unreadGates: v.optional(v.array(v.picklist(GATES))),
    hungOnCpus: flag,
  }),
};
