import type { Finding } from '../../machines/diagnosis/finding.ts';
import type { Fixes } from '../../machines/fixes/fixes.ts';
import { findingSentences, wordFixes } from '../locales/findings.ts';
import type { Locale } from '../locales/locale.ts';
import { element, type Markup, section } from './markup.ts';

export function findingsSection(findings: readonly Finding[], locale: Locale): Markup[] {
  const paragraphs = findings.map((finding) => {
    const [summary, advice] = findingSentences(locale, finding);
    return element('p', { class: 'finding' }, element('b', {}, summary), advice);
  });
  return paragraphs.length > 0 ? section(locale.diagnosis.heading, 'findings', ...paragraphs) : [];
}

export function fixesSection(fixes: Fixes | null, locale: Locale): Markup[] {
  if (!fixes) return [];
  const parts = wordFixes(locale, fixes).flatMap(({ caption, lines }) => [
    element('p', {}, caption),
    ...lines.map((line) => element('div', { class: 'code' }, line)),
  ]);
  return section(locale.diagnosis.fixes.heading, 'fixes', ...parts);
}
