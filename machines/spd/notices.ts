import { fill } from '../template.ts';
import { CAUSES } from './causes.ts';
import type { GateFailure } from './gates.ts';
import { slotName } from './reading.ts';

export type SpdNotice =
  | GateFailure
  | { readonly kind: 'spdPageStuck' }
  | { readonly kind: 'spdDamaged'; readonly slot: number };

/** In English, as the log has it. */
export const SPD_NOTICES: Readonly<Record<SpdNotice['kind'], string>> = {
  gateFailed: '{setting} is not met. Found: {detail}.',
  gateUnreadable: '{setting} cannot be checked: {detail}.',
  spdPageStuck:
    'A module did not return to its first SPD page. Switch the power off before the next start.',
  spdDamaged: 'The SPD checksum of {slot} is wrong, so its details may be wrong too.',
};

export const isSpdNotice = (notice: { readonly kind: string }): notice is SpdNotice =>
  Object.hasOwn(SPD_NOTICES, notice.kind);

function valuesOf(notice: SpdNotice, causes: typeof CAUSES): Record<string, string> {
  if (notice.kind === 'spdPageStuck') return {};
  if (notice.kind === 'spdDamaged') return { slot: slotName(notice.slot) };
  const detail = notice.kind === 'gateFailed' ? notice.found : causes[notice.why];
  return {
    setting: `${notice.gate}=${notice.wanted}`,
    detail: notice.slot === undefined ? detail : `${detail} (${slotName(notice.slot)})`,
  };
}

export function describeSpdNotice(
  notice: SpdNotice,
  words = { notices: SPD_NOTICES, causes: CAUSES },
): string {
  return fill(words.notices[notice.kind], valuesOf(notice, words.causes));
}
