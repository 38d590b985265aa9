/** What the modules must be before a test starts. A gate that cannot be checked stays shut. */

import type { Settings } from '../settings/settings.ts';
import type { Cause } from './causes.ts';
import { doubtAbout, type Spd, type SpdSurvey, spdCount } from './reading.ts';

export const GATES = ['MINSPDS', 'EXACTSPDS', 'SPDMANUF', 'SPDPARTNO', 'SAMESPDPARTNO'] as const;

export type Gate = (typeof GATES)[number];

type Finding =
  | { readonly kind: 'gateFailed'; readonly found: string; readonly slot?: number }
  | { readonly kind: 'gateUnreadable'; readonly why: Cause; readonly slot?: number };

export type GateFailure = Finding & { readonly gate: Gate; readonly wanted: string };

type TextField = 'manufacturer' | 'partNumber';

export const gatesInForce = (settings: Settings): Gate[] =>
  GATES.filter((gate) => settings[gate] && !(gate === 'MINSPDS' && settings.EXACTSPDS));

const failed = (found: string | number, slot?: number): Finding => ({
  kind: 'gateFailed',
  found: String(found),
  ...(slot !== undefined && { slot }),
});

const unreadable = (spd: Spd): Finding => ({
  kind: 'gateUnreadable',
  why: doubtAbout(spd) ?? 'leftBlank',
  slot: spd.slot,
});

const textOf = (spd: Spd, field: TextField): string | undefined =>
  doubtAbout(spd) ? undefined : (spd.module?.[field] ?? undefined);

function firstWithout(dumps: readonly Spd[], field: TextField, wanted = ''): Finding | undefined {
  for (const spd of dumps) {
    const text = textOf(spd, field);
    if (text === undefined) return unreadable(spd);
    if (!text.includes(wanted)) return failed(text, spd.slot);
  }
  return undefined;
}

function differingParts(dumps: readonly Spd[]): Finding | undefined {
  const parts = new Set(dumps.map((spd) => textOf(spd, 'partNumber')));
  return parts.size > 1 ? failed([...parts].join(', ')) : undefined;
}

function check(gate: Gate, settings: Settings, survey: SpdSurvey): Finding | undefined {
  const { dumps, problem } = survey;
  const count = spdCount(survey);
  if (gate === 'MINSPDS' && count >= settings.MINSPDS) return undefined;
  if (problem || dumps.length === 0) return { kind: 'gateUnreadable', why: problem ?? 'noAnswer' };
  // It may be a module whose first bytes are damaged, so no count is certain.
  const stranger = dumps.find(({ generation }) => !generation);
  if (stranger) return unreadable(stranger);
  switch (gate) {
    case 'MINSPDS':
    case 'EXACTSPDS':
      return count === settings[gate] ? undefined : failed(count);
    case 'SPDMANUF':
      return firstWithout(dumps, 'manufacturer', settings.SPDMANUF ?? '');
    case 'SPDPARTNO':
      return firstWithout(dumps, 'partNumber', settings.SPDPARTNO ?? '');
    case 'SAMESPDPARTNO':
      return firstWithout(dumps, 'partNumber') ?? differingParts(dumps);
  }
}

export const checkGates = (settings: Settings, survey: SpdSurvey): GateFailure[] =>
  gatesInForce(settings).flatMap((gate) => {
    const finding = check(gate, settings, survey);
    return finding ? [{ ...finding, gate, wanted: String(settings[gate]) }] : [];
  });
