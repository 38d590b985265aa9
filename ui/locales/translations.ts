/** The boot file has firmware-translations.ts in place of this module. */

import type { Language } from './locale.ts';
import caES from './translations/ca-ES.json' with { type: 'json' };
import csCZ from './translations/cs-CZ.json' with { type: 'json' };
import deDE from './translations/de-DE.json' with { type: 'json' };
import esAR from './translations/es-AR.json' with { type: 'json' };
import frFR from './translations/fr-FR.json' with { type: 'json' };
import itIT from './translations/it-IT.json' with { type: 'json' };
import jaJP from './translations/ja-JP.json' with { type: 'json' };
import plPL from './translations/pl-PL.json' with { type: 'json' };
import ptBR from './translations/pt-BR.json' with { type: 'json' };
import ruRU from './translations/ru-RU.json' with { type: 'json' };
import zhCN from './translations/zh-CN.json' with { type: 'json' };
import zhHK from './translations/zh-HK.json' with { type: 'json' };
import { currentTexts, type Translation } from './wording.ts';

export const TRANSLATIONS: Readonly<Record<Exclude<Language, 'en-US'>, Translation>> = {
  'fr-FR': frFR,
  'it-IT': itIT,
  'es-AR': esAR,
  'pt-BR': ptBR,
  'ca-ES': caES,
  'de-DE': deDE,
  'cs-CZ': csCZ,
  'pl-PL': plPL,
  'ru-RU': ruRU,
  'ja-JP': jaJP,
  'zh-CN': zhCN,
  'zh-HK': zhHK,
};

export const translatedTexts = (language: keyof typeof TRANSLATIONS): (string | null)[] =>
  currentTexts(TRANSLATIONS[language]);
