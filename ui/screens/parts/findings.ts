import type { Finding } from '../../../machines/diagnosis/finding.ts';
import { findingSentences } from '../../locales/findings.ts';
import { fixed, type Section } from '../layout/stack.ts';
import { wrap } from '../layout/wrap.ts';
import type { Page } from '../page.ts';

/** The first finding always shows, with its advice. Others follow whole, as far as they fit. */
export function findingsSection({ width, locale }: Page, findings: readonly Finding[]): Section {
  const blocks = findings.map((finding, index) => {
    const [summary, advice] = findingSentences(locale, finding);
    const isNewAdvice = finding.kind !== findings[index - 1]?.kind;
    return [...wrap(summary, width, 'warning'), ...(isNewAdvice ? wrap(advice, width) : [])];
  });
  return {
    ...fixed(blocks.flat(), blocks[0]?.length ?? 0),
    draw(height) {
      const fitting = blocks.filter(
        (_, index) => blocks.slice(0, index + 1).flat().length <= height,
      );
      return fitting.length > 0 ? fitting.flat() : blocks.flat().slice(0, height);
    },
  };
}
