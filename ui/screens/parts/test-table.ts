import type { Results, TestResult } from '../../../machines/results/results.ts';
import type { Span, TextSpan } from '../frame.ts';
import { memoise } from '../layout/memoise.ts';
import { padded, rowWidth, space, text } from '../layout/spans.ts';
import { fixed, type Section } from '../layout/stack.ts';
import type { Page } from '../page.ts';

const LEAST_COLUMN_WIDTH = 4;

function countOf({ locale }: Page, result: TestResult | undefined): TextSpan {
  if (!result) return text(locale.format.unknown, 'dim');
  return text(String(result.errorCount), result.errorCount > 0 ? 'bad' : 'good');
}

/** Each test's number above its count of errors. */
export const testTableSection = memoise(
  (
    page: Page,
    selected: readonly number[],
    results: Results['tests'],
    current?: number,
  ): Section => {
    const labels = [page.locale.tests.number, page.locale.tests.errors].map((label) =>
      text(label, 'title'),
    );
    const labelWidth = Math.max(...labels.map(({ width }) => width));
    const rows: Span[][] = [];
    for (const test of new Set([...selected, ...Object.keys(results).map(Number)])) {
      const column = [
        text(String(test), test === current ? 'selected' : 'dim'),
        countOf(page, results[test]),
      ];
      const width = Math.max(LEAST_COLUMN_WIDTH, ...column.map((span) => span.width + 2));
      const last = rows.at(-1);
      if (!last || rowWidth(last) + width > page.width) {
        rows.push(...labels.map((label) => [...padded([label], labelWidth)]));
      }
      column.forEach((span, line) => {
        rows.at(line - column.length)?.push(space(width - span.width), span);
      });
    }
    return fixed(rows);
  },
);
