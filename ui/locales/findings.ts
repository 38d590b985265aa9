import type { Finding } from '../../machines/diagnosis/finding.ts';
import type { Fixes } from '../../machines/fixes/fixes.ts';
import { formatSize } from './format.ts';
import { fill, type Locale } from './locale.ts';

export const wordFinding = (
  { diagnosis }: Locale,
  { kind, reading, confidence, evidence }: Finding,
) => ({
  kind,
  summary: fill(diagnosis.summaries[reading], evidence),
  confidence,
  evidence,
  advice: diagnosis.advice[kind],
});

/** What was found, how sure that is, and what to do. */
export function findingSentences(locale: Locale, finding: Finding): [string, string] {
  const { summary, advice } = wordFinding(locale, finding);
  return [`${summary} ${locale.diagnosis.confidence[finding.confidence]}`, advice];
}

/** Each fix with its instruction. One that cannot be made has no lines. */
export function wordFixes(locale: Locale, fixes: Fixes): { caption: string; lines: string[] }[] {
  const words = locale.diagnosis.fixes;
  const fences = (['grub', 'linux', 'windows'] as const).flatMap((system) => {
    const fix = fixes[system];
    if (!fix) return fixes.grub ? [{ caption: words.tooMany, lines: [] }] : [];
    return [
      {
        caption: fill(words[system], { size: formatSize(locale, fix.fencedBytes) }),
        lines: [fix.text],
      },
    ];
  });
  return [
    ...(fixes.partial ? [{ caption: words.partial, lines: [] }] : []),
    ...fences,
    { caption: words.retest, lines: fixes.retest.trimEnd().split('\r\n') },
  ];
}
