import { alignUp, MIB, PAGE_BYTES } from '../memory/address.ts';
import { hammerRounds } from './hammering.ts';
import type { Sweep } from './sweep.ts';
import type { TestConditions } from './test-definition.ts';

export function rowHammer(conditions: TestConditions): Sweep[] {
  const { HAMMERSTEP, HAMMERMODE } = conditions.settings;
  const stepBytes = alignUp(HAMMERSTEP ?? (conditions.full ? 16 : 64) * MIB, PAGE_BYTES);
  // Double-sided rows enclose one victim; single-sided ones are too far apart to share any.
  const rowsApart = HAMMERMODE === 'SINGLE' ? 8 : 2;
  return hammerRounds(conditions, stepBytes, (where) => ({ kind: 'hammer', rowsApart, ...where }));
}
