import { hexAddress } from '../../../../machines/memory/address.ts';
import { testTitle } from '../../../../machines/plans/catalogue.ts';
import { verdictOf } from '../../../../machines/results/verdict.ts';
import type { Run } from '../../../../machines/run.ts';

export function summaryOf(run: Run): string[] {
  const { errors, warnings, tests } = run.results;
  const finders = Object.entries(tests).filter(([, { errorCount }]) => errorCount > 0);
  const [first] = errors.listed;
  return [
    `Passes: ${run.passesCompleted}. Errors: ${errors.count}. Hammer warnings: ${warnings.count}.`,
    ...finders.map(
      ([test, { errorCount }]) =>
        `  ${testTitle(Number(test), run.config.customTests)}: ${errorCount}`,
    ),
    ...(first
      ? [
          `First error: test ${first.test}, CPU ${first.cpu}, address ${hexAddress(first.address)}, ` +
            `expected ${first.expected}, actual ${first.actual}`,
        ]
      : []),
    ...(run.ending === 'errorLimit' ? ['The run ended early, at MAXERRCOUNT.'] : []),
    `Verdict: ${verdictOf(run)}`,
  ];
}
