import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { INDEX_UNITS, type WordingIndex } from '../../effects/uefi/wording.ts';
import { TRANSLATIONS } from '../../ui/locales/translations.ts';
import { currentTexts } from '../../ui/locales/wording.ts';
import { paths } from './step.ts';

/** What effects/uefi/wording.ts reads. */
export function wordingSection(): Uint8Array {
  const index: WordingIndex = {};
  let body = '';
  for (const [language, translation] of Object.entries(TRANSLATIONS)) {
    const json = JSON.stringify(currentTexts(translation));
    index[language] = [INDEX_UNITS + body.length, json.length];
    body += json;
  }
  const head = JSON.stringify(index);
  if (head.length > INDEX_UNITS) throw new Error('The index of languages outgrew INDEX_UNITS');
  return Buffer.from(head.padEnd(INDEX_UNITS) + body, 'utf16le');
}

const TRANSLATIONS_IMPORT = { filter: /^\.\/translations\.ts$/ };

export const translationsFromSection: Plugin = {
  name: 'translations from their section',
  setup: (build) =>
    build.onResolve(TRANSLATIONS_IMPORT, () => ({
      path: join(paths.root, 'ui/locales/firmware-translations.ts'),
    })),
};

function packedTranslations(): string {
  const packed = Object.entries(TRANSLATIONS).map(([language, translation]) => [
    language,
    Buffer.from(JSON.stringify(currentTexts(translation))).toString('base64'),
  ]);
  return `const PACKED = ${JSON.stringify(Object.fromEntries(packed))};
export const translatedTexts = (language) => JSON.parse(Buffer.from(PACKED[language], 'base64'));`;
}

/** For Node, which would otherwise compile every language at each start. */
export const translationsPacked: Plugin = {
  name: 'packed translations',
  setup(build) {
    const namespace = 'packed';
    build.onResolve(TRANSLATIONS_IMPORT, () => ({ path: 'translations', namespace }));
    build.onLoad({ filter: /^/, namespace }, () => ({ contents: packedTranslations() }));
  },
};
