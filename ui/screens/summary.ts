import { diagnose } from '../../machines/diagnosis/diagnose.ts';
import { hexAddress } from '../../machines/memory/address.ts';
import type { GapReason } from '../../machines/memory/regions.ts';
import type { Tally } from '../../machines/results/mismatch.ts';
import { listedCount } from '../../machines/results/results.ts';
import { countBits, wordOf } from '../../machines/results/tally.ts';
import type { Snapshot } from '../../machines/rowcall.ts';
import type { Run } from '../../machines/run.ts';
import { formatDecimal, formatDuration, formatList, formatSize } from '../locales/format.ts';
import { fill } from '../locales/locale.ts';
import type { Row } from './frame.ts';
import { memoise } from './layout/memoise.ts';
import { phrase, text } from './layout/spans.ts';
import { fixed, stack } from './layout/stack.ts';
import { flow, grid, wrap } from './layout/wrap.ts';
import type { Content, Page } from './page.ts';
import { eccRows, pollingRows } from './parts/ecc.ts';
import { steadyPlacerOf } from './parts/error-table.ts';
import { findingsSection } from './parts/findings.ts';
import { keyHint } from './parts/key-hint.ts';
import { latestErrorsSection } from './parts/latest-errors.ts';
import { memoryAmounts } from './parts/memory-map.ts';
import { problemsSection } from './parts/problems.ts';
import { testTableSection } from './parts/test-table.ts';
import { adviceSection, verdictSection } from './parts/verdict.ts';

const diagnosisOf = memoise(diagnose);

function runRows({ width, locale }: Page, run: Run): Row[] {
  const { count } = run.results.errors;
  const figures = [
    phrase(locale.running.errors, { count }, count > 0 ? 'bad' : 'plain'),
    phrase(locale.summary.passes, { done: run.passesCompleted, count: run.settings.NUMPASS }),
    phrase(locale.running.elapsed, { time: formatDuration(run.latestAtMs - run.startedAtMs) }),
    phrase(locale.summary.tested, memoryAmounts(locale, run.memory)),
  ];
  return flow(figures, width);
}

function gapRows({ width, locale }: Page, { memory }: Run): Row[] {
  const reasons = (Object.entries(memory.gaps) as [GapReason, number][])
    .filter(([, bytes]) => bytes > 0)
    .sort(([, a], [, b]) => b - a)
    .map(([reason, bytes]) => fill(locale.gaps[reason], { size: formatSize(locale, bytes) }));
  if (reasons.length === 0) return [];
  return wrap(
    fill(locale.summary.untested, { reasons: formatList(locale, reasons) }),
    width,
    'dim',
  );
}

function tallyRows({ width, locale }: Page, tally: Tally): Row[] {
  const words = locale.summary;
  const fields = [
    phrase(words.lowest, { address: hexAddress(tally.lowestAddress) }),
    phrase(words.highest, { address: hexAddress(tally.highestAddress) }),
    phrase(words.mask, { mask: tally.bitMask }),
    phrase(words.bits, { count: countBits(wordOf(tally.bitMask)) }),
    phrase(words.contiguous, { count: tally.longestRun }),
    phrase(words.bitsInAll, { count: tally.totalBits }),
  ];
  const each = phrase(words.bitsEach, {
    fewest: tally.fewestBits,
    most: tally.mostBits,
    mean: formatDecimal(locale, tally.totalBits / tally.count, 1),
  });
  return [...grid(fields, width, 2), each];
}

function footerOf({ width, locale }: Page, snapshot: Snapshot, run: Run): Row[] {
  const words = locale.summary;
  if (snapshot.matches({ finished: 'offeringReport' })) {
    const answers = [keyHint('Y', words.yes, 'y'), keyHint('N', words.no, 'n')];
    return flow([[text(words.offer)], ...answers], width);
  }
  if (snapshot.matches({ finished: 'savingReport' })) return wrap(words.saving, width);
  const name = run.savedReport?.[0]?.name;
  const next = keyHint(
    locale.keys.any,
    run.ending === 'stalled' ? words.exit : words.leave,
    'Enter',
  );
  const list = listedCount(run.results) > 0 ? [keyHint('E', locale.menu.hints.errors, 'e')] : [];
  const saved = name === undefined ? [] : wrap(fill(words.saved, { name }), width);
  return flow(
    [...saved, ...(snapshot.matches({ finished: 'summary' }) ? [...list, next] : [])],
    width,
  );
}

export const summaryScreen = memoise((page: Page, snapshot: Snapshot, run: Run): Content => {
  const { config, notices } = snapshot.context;
  const { errors, tests } = run.results;
  const findings = diagnosisOf(run);
  const details = [
    fixed(eccRows(page, run.results.ecc, run.eccWatch)),
    adviceSection(page, run),
    findingsSection(page, findings),
    problemsSection(page, config, notices),
    fixed([...runRows(page, run), ...gapRows(page, run), ...pollingRows(page, run)]),
    fixed(errors.tally ? tallyRows(page, errors.tally) : []),
    testTableSection(page, run.settings.TSTLIST, tests, undefined),
  ];
  const detailRows = details.reduce((sum, { leastRows }) => sum + leastRows, 0);
  const body = (height: number): Row[] => {
    const thick = verdictSection(page, run, true);
    const verdict =
      detailRows + thick.leastRows <= height ? thick : verdictSection(page, run, false);
    const rows = stack([verdict, ...details], height);
    const latest = latestErrorsSection(page, errors.listed, steadyPlacerOf(run));
    return stack([fixed(rows), { ...latest, leastRows: 0 }], height);
  };
  return { body: memoise(body), footer: footerOf(page, snapshot, run) };
});
