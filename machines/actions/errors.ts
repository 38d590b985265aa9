import { castDraft, type Draft } from 'immer';
import { bookOf, joinBooks } from '../results/error-book.ts';
import { NO_TEST_RESULT } from '../results/results.ts';
import type { Run } from '../run.ts';
import { foldRun, runOf, type Situation } from './define.ts';

/** Closing events repeat the count, so that a damaged line of errors never turns FAIL into PASS. */
export function catchUpErrors(run: Draft<Run>, errorCount: number): void {
  if (errorCount > run.results.errors.count) run.results.errors.count = errorCount;
}

/** What a hammer found at full rate is a warning, unless the vendors' rate gave errors too. */
export function releaseHeldErrors(run: Draft<Run>, { test, results }: Run): void {
  if (test && test.held.count > 0 && test.errorCount === 0) {
    run.results.warnings = castDraft(joinBooks(results.warnings, test.held));
  }
}

export const errorActions = {
  holdErrors: foldRun<'errors.found'>((run, event, { test }) => {
    if (run.test && test) run.test.held = castDraft(joinBooks(test.held, bookOf(event)));
  }),
  countErrors: foldRun<'errors.found'>((run, event, before) => {
    const book = bookOf(event);
    const result = before.results.tests[event.test] ?? NO_TEST_RESULT;
    run.results.repeatCount += event.repeats ?? 0;
    if (book.count === 0) return;
    run.results.errors = castDraft(joinBooks(before.results.errors, book));
    run.results.tests[event.test] = { ...result, errorCount: result.errorCount + book.count };
    if (book.listed.length > 0 && event.pass > 0) run.seeds[event.pass] = before.passSeed;
    if (event.unlisted) run.results.overflowCount++;
    if (run.test?.test === event.test) run.test.errorCount += book.count;
  }),
};

export const errorGuards = {
  areHeld: ({ event }: Situation) => event.type === 'errors.found' && event.held === true,
  errorLimitReached: ({ context }: Situation) => {
    const { results, settings } = runOf(context);
    return results.errors.count >= settings.MAXERRCOUNT;
  },
};
