import type { View } from '../../effects/loop/view.ts';
import { SCREENSHOT_KEY } from '../../effects/screen/screenshot.ts';
import { testName } from '../../machines/plans/catalogue.ts';
import { listedCount } from '../../machines/results/results.ts';
import type { Run } from '../../machines/run.ts';
import { type Progress, progressOf } from '../../machines/schedule/progress.ts';
import { formatDuration, formatPercent, formatSize } from '../locales/format.ts';
import { fill } from '../locales/locale.ts';
import type { Row, TextSpan } from './frame.ts';
import { memoise } from './layout/memoise.ts';
import { bar, padded, phrase, space, text, widest } from './layout/spans.ts';
import { fixed, stack } from './layout/stack.ts';
import { flow, wrap } from './layout/wrap.ts';
import { runDialog } from './menu/run-dialog.ts';
import type { Content, Page } from './page.ts';
import { activityOf } from './parts/activity.ts';
import { cpuSection } from './parts/cpu-grid.ts';
import { eccRows, triggerRows } from './parts/ecc.ts';
import { steadyPlacerOf } from './parts/error-table.ts';
import { keyHint } from './parts/key-hint.ts';
import { latestErrorsSection } from './parts/latest-errors.ts';
import { memoryMapSection } from './parts/memory-map.ts';
import { problemsSection } from './parts/problems.ts';
import { temperatureRows } from './parts/temperatures.ts';
import { testTableSection } from './parts/test-table.ts';

const PERCENT_WIDTH = 6;

const barLabels = memoise(({ locale }: Page, pass: number, count: number, test?: number) => {
  const labels = [
    fill(locale.running.pass, { pass: Math.max(1, pass), count }),
    fill(locale.running.test, { test: test ?? locale.format.unknown }),
  ].map((label) => text(label, 'title'));
  const width = Math.max(...labels.map((label) => label.width)) + 2;
  return labels.map((label) => ({ label, gap: space(width - label.width) }));
});

function barRow(page: Page, label: TextSpan, gap: TextSpan, fraction: number): Row {
  const percent = text(formatPercent(page.locale, fraction).padStart(PERCENT_WIDTH));
  return [label, gap, bar(page.width - label.width - gap.width - percent.width, fraction), percent];
}

const description = memoise(({ width }: Page, activity: string, name?: string) => {
  const parts = [...(name ? wrap(name, width) : []), ...wrap(activity, width, 'dim')];
  return flow(parts, width);
});

const figureRows = memoise(
  (page: Page, time: string, left: string, speed: string, errors: number, warnings: number) => {
    const words = page.locale.running;
    const figures = [
      phrase(words.elapsed, { time }),
      phrase(words.left, { time: left }),
      phrase(words.speed, { speed }),
      phrase(words.errors, { count: errors }, errors > 0 ? 'bad' : 'good'),
      ...(warnings > 0 ? [phrase(words.warnings, { count: warnings }, 'warning')] : []),
    ];
    // Even columns keep a figure still while its neighbour changes length.
    const column = Math.floor(page.width / figures.length);
    return widest(figures) < column
      ? [figures.flatMap((figure) => padded(figure, column))]
      : flow(figures, page.width);
  },
);

function figures(page: Page, run: Run, nowMs: number, progress: Progress): Row[] {
  const { timeLeftMs, bytesPerSecond } = progress;
  const { unknown, perSecond } = page.locale.format;
  return figureRows(
    page,
    formatDuration(nowMs - run.startedAtMs),
    timeLeftMs === undefined ? unknown : formatDuration(timeLeftMs),
    bytesPerSecond ? fill(perSecond, { size: formatSize(page.locale, bytesPerSecond) }) : unknown,
    run.results.errors.count,
    run.results.warnings.count,
  );
}

const footerOf = memoise(({ width, locale }: Page, listsErrors: boolean) => {
  const { options, errors } = locale.menu.hints;
  const hints = [
    keyHint(locale.keys.escape, options, 'Escape'),
    ...(listsErrors ? [keyHint('E', errors, 'e')] : []),
    keyHint(SCREENSHOT_KEY, locale.screenshot.hint, SCREENSHOT_KEY),
  ];
  return flow(hints, width);
});

export function runningScreen(page: Page, view: View, run: Run): Content {
  const { live } = view;
  const { config, notices } = view.snapshot.context;
  const test = run.test?.test;
  const progress = progressOf(run, live.nowMs, live.stepFraction);
  const bars = barLabels(page, run.pass, run.settings.NUMPASS, test).map(({ label, gap }, index) =>
    barRow(page, label, gap, index === 0 ? progress.passFraction : progress.testFraction),
  );
  const name =
    test === undefined
      ? undefined
      : (page.locale.tests.names[test] ?? testName(test, run.config.customTests));
  const sections = [
    fixed([...bars, ...description(page, activityOf(page.locale, view, run), name)]),
    fixed([
      ...figures(page, run, live.nowMs, progress),
      ...temperatureRows(page, run.heat),
      ...eccRows(page, run.results.ecc, run.eccWatch),
      ...triggerRows(page, run),
    ]),
    problemsSection(page, config, notices),
    ...(run.plan
      ? [
          memoryMapSection(page, run, live),
          cpuSection(page, run, live.cpus),
          testTableSection(page, run.settings.TSTLIST, run.results.tests, test),
          latestErrorsSection(page, run.results.errors.listed, steadyPlacerOf(run)),
        ]
      : []),
  ];
  const footer = view.snapshot.matches({ running: { panel: 'asking' } })
    ? runDialog(page, view.snapshot.context)
    : footerOf(page, listedCount(run.results) > 0);
  return { body: (height) => stack(sections, height), footer };
}
