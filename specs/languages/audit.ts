import { PLACEHOLDER } from '../../ui/locales/locale.ts';
import { englishTexts, type Translation } from '../../ui/locales/wording.ts';

export const placeholdersOf = (text: string): string =>
  [...new Set(text.match(PLACEHOLDER))].sort().join(' ');

/** The keys that have no translation, that were translated from other English, and that are gone. */
export function audit(translation: Translation) {
  const english = englishTexts();
  const keys = [...english.keys()];
  return {
    missing: keys.filter((key) => !translation[key]),
    stale: keys.filter((key) => translation[key] && translation[key][0] !== english.get(key)),
    unknown: Object.keys(translation).filter((key) => !english.has(key)),
  };
}
