import { castDraft, type Draft } from 'immer';
import { type EccError, withEccErrors } from '../ecc/errors.ts';
import { isInjected, isPolling } from '../ecc/watch.ts';
import type { Run } from '../run.ts';
import { command, foldRun, payloadOf, runOf, type Situation } from './define.ts';

function count(run: Draft<Run>, errors: EccError[], atMs: number, before: Run): void {
  if (errors.length === 0) return;
  const when = { pass: before.pass, ...(before.test && { test: before.test.test }), atMs };
  const listed = errors.map((error) => ({ ...error, ...when }));
  run.results.ecc = castDraft(withEccErrors(before.results.ecc, listed));
}

export const eccActions = {
  openEccWatch: command((context) => ({ type: 'ecc.open', run: runOf(context) })),
  closeEccWatch: command((context) => ({ type: 'ecc.close', run: runOf(context) })),
  injectEccError: command<'ecc.injecting'>((_, { address }) => ({ type: 'ecc.inject', address })),
  /** After an uncorrected error the machine may have only moments left. */
  flushLog: command(() => ({ type: 'log.flush' })),

  /** Banks survive a warm reset: an uncorrected error in them is what cut a resumed run off. */
  noteEccWatch: foldRun<'ecc.opened'>((run, { polling, earlier, at }, before) => {
    run.eccWatch = { polling };
    const fatal = earlier.flatMap(({ error }) => (error?.corrected === false ? [error] : []));
    if (before.resumed) count(run, fatal, at, before);
  }),
  noteInjection: foldRun<'ecc.injected'>((run, event) => {
    if (run.eccWatch) run.eccWatch.injection = { ...payloadOf(event), atMs: event.at };
  }),
  countEccErrors: foldRun<'ecc.found'>((run, { entries, at }, before) => {
    const watch = run.eccWatch;
    const errors: EccError[] = [];
    for (const { error } of entries) {
      if (!error) {
        if (watch) watch.otherCount = (watch.otherCount ?? 0) + 1;
      } else if (watch?.injection && isInjected(error, at, watch.injection)) {
        watch.injection.outcome = 'detected';
      } else {
        errors.push(error);
      }
    }
    count(run, errors, at, before);
  }),
};

export const eccGuards = {
  pollsEcc: ({ context }: Situation) => isPolling(runOf(context).eccWatch),
};
