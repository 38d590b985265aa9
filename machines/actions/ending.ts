import { castDraft } from 'immer';
import type { Ending } from '../events.ts';
import { verdictOf } from '../results/verdict.ts';
import { command, decide, fold, foldRun, runOf, type Situation } from './define.ts';
import { catchUpErrors, releaseHeldErrors } from './errors.ts';
import { addNotice, dropNotices } from './notices.ts';

const stopFor = (cause: Ending) =>
  foldRun((run) => {
    run.stopCause = cause;
  });

export const endingActions = {
  noteErrorLimit: stopFor('errorLimit'),
  noteStopRequest: stopFor('stopped'),
  noteCrashLimit: stopFor('crashed'),
  noteNothingToTest: stopFor('nothingToTest'),
  noteStall: fold<'step.stalled'>((draft, { cpus }) => {
    addNotice(draft, { kind: 'cpusStalled', cpus });
    if (draft.run) draft.run.stopCause = 'stalled';
  }),
  noteAttendance: fold((draft) => {
    draft.attended = true;
  }),
  noteWishForMenu: fold((draft) => {
    draft.skipsSummary = true;
  }),

  concludeRun: decide((context) => {
    const { stopCause: ending = 'complete', results } = runOf(context);
    const verdict = verdictOf({ ending, results });
    const { uncorrected } = results.ecc;
    return {
      type: 'run.finished',
      ending,
      verdict,
      errorCount: results.errors.count,
      ...(uncorrected > 0 && { eccUncorrected: uncorrected }),
    };
  }),
  finishRun: foldRun<'run.finished'>((run, { ending, errorCount, eccUncorrected = 0 }, before) => {
    catchUpErrors(run, errorCount);
    run.results.ecc.uncorrected = Math.max(eccUncorrected, before.results.ecc.uncorrected);
    releaseHeldErrors(run, before);
    run.ending = ending;
  }),

  saveReport: command((context) => ({ type: 'report.save', run: runOf(context) })),
  noteBranding: foldRun<'branding.loaded'>((run, { branding }) => {
    run.branding = castDraft(branding);
  }),
  noteReport: fold<'report.saved'>((draft, { files }) => {
    dropNotices(draft, 'reportFailed');
    if (draft.run) draft.run.savedReport = castDraft(files);
  }),
  noteReportFailure: fold<'report.failed'>((draft, { cause }) => {
    addNotice(draft, { kind: 'reportFailed', cause });
  }),
};

export const endingGuards = {
  stopIsWished: ({ context }: Situation) => context.run?.stopCause === 'stopped',
  reportsUnasked: ({ context: { settings } }: Situation) =>
    settings.AUTOMODE !== 0 && settings.AUTOREPORT === 1,
  skipsSummary: ({ context }: Situation) =>
    context.skipsSummary && context.run?.ending === 'stopped',
  leavesUnasked: ({ context }: Situation) => context.settings.AUTOMODE === 1 && !context.attended,
  /** On Linux the result stays in the terminal after the program has gone. */
  screenOutlivesUs: ({ context }: Situation) => context.boot.platform === 'linux',
  cpusAreLost: ({ context }: Situation) => context.run?.ending === 'stalled',
};
