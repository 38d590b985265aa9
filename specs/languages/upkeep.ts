/** `npm run translations`: see docs/languages.md. */

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { TRANSLATIONS } from '../../ui/locales/translations.ts';
import { englishTexts, type Translation } from '../../ui/locales/wording.ts';
import { audit, placeholdersOf } from './audit.ts';

type Additions = Record<string, Record<string, unknown>>;

const english = englishTexts();
const translations = new Map<string, Translation>(Object.entries(TRANSLATIONS));

/** Each key once, with the languages that it concerns. */
function listWork(): void {
  const work = new Map<string, string[]>();
  for (const [language, translation] of translations) {
    for (const [kind, keys] of Object.entries(audit(translation))) {
      for (const key of keys) {
        const subject = `${key}\t${JSON.stringify(english.get(key) ?? null)}\t${kind}`;
        work.set(subject, [...(work.get(subject) ?? []), language]);
      }
    }
  }
  for (const [subject, languages] of work) {
    console.log(
      `${subject} in ${languages.length === translations.size ? 'all' : languages.join(' ')}`,
    );
  }
  if (work.size === 0) console.log(`All ${english.size} texts are translated in every language.`);
}

function problemOf(key: string, text: unknown): string | undefined {
  const source = english.get(key);
  if (source === undefined) return 'English has no such key';
  if (typeof text !== 'string' || text === '') return 'it needs a text';
  const wanted = placeholdersOf(source);
  return placeholdersOf(text) === wanted
    ? undefined
    : `its placeholders must be: ${wanted || 'none'}`;
}

/** Also drops the keys that English no longer has. It writes nothing unless all is well. */
function merge(additions: Additions): void {
  const problems = Object.entries(additions).flatMap(([language, texts]) =>
    translations.has(language)
      ? Object.entries(texts).flatMap(([key, text]) => {
          const problem = problemOf(key, text);
          return problem ? [`${language} ${key}: ${problem}`] : [];
        })
      : [`${language}: there is no such language`],
  );
  if (problems.length > 0) throw new Error(problems.join('\n'));
  const paths = [...translations].map(([language, translation]) => {
    const entries = [...english].map(([key, source]) => {
      const text = additions[language]?.[key];
      return [key, text ? [source, text] : translation[key]];
    });
    const path = fileURLToPath(
      new URL(`../../ui/locales/translations/${language}.json`, import.meta.url),
    );
    writeFileSync(path, `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
    return path;
  });
  execFileSync('npx', ['biome', 'format', '--write', ...paths]);
}

const [path] = process.argv.slice(2);
try {
  if (path === undefined) listWork();
  else merge(JSON.parse(readFileSync(path, 'utf8')));
} catch (error) {
  console.error(`${path}: ${(error as Error).message}`);
  process.exitCode = 1;
}
