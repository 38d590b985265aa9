/** A locale as a flat list of texts, each under a key such as `splash.start`. */

import { enUS } from './en-US.ts';
import { LANGUAGE_NAMES } from './language-names.ts';
import type { Locale } from './locale.ts';

/** By key: the English that was translated, and what it became. */
export type Translation = Readonly<Record<string, readonly string[]>>;

type Change = (text: string, key: string) => string;

function changed(part: unknown, change: Change, key: string): unknown {
  if (typeof part === 'string') return change(part, key);
  if (typeof part !== 'object' || part === null || part === LANGUAGE_NAMES) return part;
  const inner = (value: unknown, name: string | number) =>
    changed(value, change, key === '' ? String(name) : `${key}.${name}`);
  if (Array.isArray(part)) return part.map(inner);
  return Object.fromEntries(
    Object.entries(part).map(([name, value]) => [name, inner(value, name)]),
  );
}

/** Visits the texts in the same order in every locale. The names of languages are not translated. */
export const reworded = (locale: Locale, change: Change): Locale =>
  changed(locale, change, '') as Locale;

export function englishTexts(): Map<string, string> {
  const texts = new Map<string, string>();
  reworded(enUS, (text, key) => {
    texts.set(key, text);
    return text;
  });
  return texts;
}

/** In the order of `reworded`. Null where there is no translation of today's English. */
export const currentTexts = (translation: Translation): (string | null)[] =>
  [...englishTexts()].map(([key, english]) => {
    const [source, text = null] = translation[key] ?? [];
    return source === english ? text : null;
  });
