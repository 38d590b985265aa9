import { castDraft } from 'immer';
import { badMemoryOf, machineIdOf } from '../history/checkpoint.ts';
import { canResume, MOST_CRASHES, resumptionOf } from '../history/resumption.ts';
import { command, decide, fold, payloadOf, runOf, type Situation } from './define.ts';
import { addNotice } from './notices.ts';

/** EFI_ABORTED. After a success, firmware opens its own menu instead of the next boot option. */
const HAND_OVER_STATUS = 21;

export const historyActions = {
  readHistory: command(({ inventory }) => ({
    type: 'history.read',
    machine: machineIdOf(inventory),
  })),
  noteHistory: fold<'history.read'>((draft, event) => {
    draft.history = castDraft(payloadOf(event));
    if (!event.unfinished) return;
    const { time, pass, test } = event.unfinished;
    addNotice(
      draft,
      test === undefined
        ? { kind: 'diedPreparing', time }
        : { kind: 'diedTesting', time, pass, test },
    );
  }),
  rememberBadPages: fold((draft, _, before) => {
    draft.history = castDraft(badMemoryOf(before));
  }),
  chooseToResume: decide(({ history: { unfinished }, config }) => ({
    type: 'run.started',
    ...(unfinished && { resumes: resumptionOf(unfinished, config) }),
  })),

  chooseFence: decide(({ history }) => ({ type: 'fence.requested', ranges: history.badRanges })),
  applyFence: command<'fence.requested'>((_, { ranges }) => ({ type: 'fence.apply', ranges })),
  noteFence: fold<'fence.applied'>((draft, event) => {
    draft.fence = castDraft(payloadOf(event));
  }),
  chooseToHandOver: decide(() => ({
    type: 'exit.requested',
    how: 'return',
    status: HAND_OVER_STATUS,
  })),
};

export const historyGuards = {
  canResume: ({ context }: Situation) => canResume(context),
  resumesUnasked: ({ context }: Situation) => context.settings.AUTOMODE !== 0 && canResume(context),
  crashedTooOften: ({ context }: Situation) => runOf(context).results.crashCount >= MOST_CRASHES,
  passUnfinished: ({ context }: Situation) => runOf(context).pass > runOf(context).passesCompleted,
  fencesUnasked: ({ context }: Situation) => context.settings.FENCE === 1,
};
