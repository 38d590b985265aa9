import { castDraft, type Draft } from 'immer';
import type { Context } from '../context.ts';
import type { Notice } from '../notices.ts';

/** A newer notice replaces an older one that says the same, so that the list stays short. */
const joined = (notices: readonly Notice[], notice: Notice): Notice[] => [
  ...notices.filter((old) => JSON.stringify(old) !== JSON.stringify(notice)),
  notice,
];

/** A run that has ended takes no more: its report must not change. */
export function addNotice(draft: Draft<Context>, notice: Notice): void {
  draft.notices = castDraft(joined(draft.notices, notice));
  if (draft.run && !draft.run.ending) {
    draft.run.notices = castDraft(joined(draft.run.notices, notice));
  }
}

export function dropNotices(draft: Draft<Context>, ...kinds: Notice['kind'][]): void {
  draft.notices = draft.notices.filter(({ kind }) => !kinds.includes(kind));
}
