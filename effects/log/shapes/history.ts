import * as v from 'valibot';
import type { History } from '../../../machines/history/checkpoint.ts';
import { eccBook } from './ecc.ts';
import { amount, flag, mismatch, range, settings, tally, text, whole } from './values.ts';

const book = v.object({
  count: whole,
  listed: v.array(v.object({ ...mismatch.entries, pass: whole, test: whole, atMs: amount })),
  tally: v.optional(tally),
});

const results = v.object({
  errors: book,
  warnings: book,
  ecc: eccBook,
  repeatCount: whole,
  overflowCount: whole,
  skippedCount: whole,
  crashCount: whole,
  tests: v.record(
    v.pipe(text, v.digits()),
    v.object({ finished: whole, passed: whole, errorCount: whole }),
  ),
});

export const unfinished = v.object({
  time: text,
  settings,
  pass: whole,
  passSeed: whole,
  passesCompleted: whole,
  testsDone: whole,
  test: v.optional(whole),
  crashesHere: whole,
  oneCpu: v.boolean(),
  results,
});

export const history = v.object({
  badRanges: v.array(range),
  moreAreBad: flag,
  unfinished: v.optional(unfinished),
});

export const isHistory = (value: unknown): value is History => v.is(history, value);
