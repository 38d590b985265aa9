import { type Verdict, verdictOf } from '../../../machines/results/verdict.ts';
import type { Run } from '../../../machines/run.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import type { Style } from '../frame.ts';
import { centred } from '../layout/spans.ts';
import { BLANK, fixed, type Section } from '../layout/stack.ts';
import { flow, wrap } from '../layout/wrap.ts';
import type { Page } from '../page.ts';

const MEANINGS: Readonly<Record<Verdict, { style: Style; advice: keyof Locale['advice'] }>> = {
  PASS: { style: 'goodBanner', advice: 'passed' },
  FAIL: { style: 'badBanner', advice: 'failed' },
  'INCOMPLETE PASS': { style: 'warningBanner', advice: 'unfinished' },
  'INCOMPLETE FAIL': { style: 'badBanner', advice: 'failed' },
  'N/A': { style: 'warningBanner', advice: 'unfinished' },
};

/** A band of colour across the screen, thinner where rows are short. */
export function verdictSection({ width, locale }: Page, run: Run, thick: boolean): Section {
  const verdict = verdictOf(run);
  const { style } = MEANINGS[verdict];
  const wasCorrected = verdict.endsWith('PASS') && run.results.ecc.corrected > 0;
  const headline = wasCorrected ? fill(locale.ecc.passed, { verdict }) : locale.verdicts[verdict];
  const words = wrap(headline, width, style);
  return fixed((thick ? [BLANK, ...words, BLANK] : words).map((row) => centred(row, width, style)));
}

/** Why the run ended, if it ended early, and what to do next. */
export function adviceSection({ width, locale }: Page, run: Run): Section {
  const { ending = 'complete' } = run;
  const advice =
    ending === 'nothingToTest' || ending === 'gateFailed'
      ? ending
      : MEANINGS[verdictOf(run)].advice;
  const why = ending === 'complete' ? [] : wrap(locale.endings[ending], width);
  return fixed(flow([...why, ...wrap(locale.advice[advice], width)], width, 1));
}
