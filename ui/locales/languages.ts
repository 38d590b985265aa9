import { memoise } from '../screens/layout/memoise.ts';
import { enUS } from './en-US.ts';
import { GRAPHICS_ONLY } from './language-names.ts';
import type { Language, Locale } from './locale.ts';
import { translatedTexts } from './translations.ts';
import { reworded } from './wording.ts';

const BEYOND_ASCII = /[^ -~]/g;

/** What dropping an accent would get wrong, or cannot do. */
const SPELLINGS: Readonly<Record<string, string>> = {
  ß: 'ss',
  ł: 'l',
  Ł: 'L',
  œ: 'oe',
  '·': '.',
  '¿': '',
  '¡': '',
};

const GERMAN_SPELLINGS = { ...SPELLINGS, ä: 'ae', ö: 'oe', ü: 'ue', Ä: 'Ae', Ö: 'Oe', Ü: 'Ue' };

const folded = (text: string, spellings = SPELLINGS): string =>
  text.replace(BEYOND_ASCII, (letter) => spellings[letter] ?? letter.normalize('NFKD').charAt(0));

/** For graphics and for files. What has no translation stays English. */
export const localeOf = memoise((language: Language): Locale => {
  if (language === 'en-US') return enUS;
  const texts = translatedTexts(language).values();
  return reworded(enUS, (english) => texts.next().value ?? english);
});

/** In ASCII, which is all that every UEFI console and serial terminal can show. */
export const plainLocaleOf = memoise((language: Language): Locale => {
  const names = Object.entries(enUS.languages).map(([code, name]) => [
    code,
    GRAPHICS_ONLY[code as Language]?.concat(' (graphics only)') ?? folded(name),
  ]);
  const languages = Object.fromEntries(names);
  if (language === 'en-US' || language in GRAPHICS_ONLY) return { ...enUS, languages };
  const spellings = language === 'de-DE' ? GERMAN_SPELLINGS : SPELLINGS;
  return { ...reworded(localeOf(language), (text) => folded(text, spellings)), languages };
});
