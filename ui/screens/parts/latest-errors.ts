import { hexAddress } from '../../../machines/memory/address.ts';
import type { MemoryError } from '../../../machines/results/results.ts';
import type { Row } from '../frame.ts';
import { memoise } from '../layout/memoise.ts';
import { text, widest } from '../layout/spans.ts';
import type { Section } from '../layout/stack.ts';
import { table } from '../layout/wrap.ts';
import type { Page } from '../page.ts';

const MOST_LISTED = 16;
const NARROW_DIGITS = 8;

/** Of a word too wide for the screen, the digits from the first wrong group on. */
export function narrowed(error: MemoryError): MemoryError {
  const { expected, actual } = error;
  if (expected.length <= 2 * NARROW_DIGITS) return error;
  const wrongDigit = [...expected].findIndex((digit, index) => digit !== actual[index]);
  const start = Math.max(0, wrongDigit - (wrongDigit % NARROW_DIGITS));
  const end = start + NARROW_DIGITS;
  const cut = (word: string) =>
    `${start > 0 ? '...' : ''}${word.slice(start, end)}${end < word.length ? '...' : ''}`;
  return { ...error, expected: cut(expected), actual: cut(actual) };
}

function errorTable({ locale }: Page, errors: readonly MemoryError[]): Row[] {
  const { heading, test, cpu, expected, actual } = locale.errors;
  const names = [test, cpu, expected, actual].map((name) => [text(name, 'dim')]);
  const lines = errors.map((error) => [
    [text(hexAddress(error.address))],
    [text(String(error.test), 'dim')],
    [text(String(error.cpu), 'dim')],
    [text(error.expected, 'dim')],
    [text(error.actual, 'bad')],
  ]);
  return table([[[text(heading, 'title')], ...names], ...lines], 2);
}

/** Newest first, in whatever room the other sections leave. */
export const latestErrorsSection = memoise(
  (page: Page, listed: readonly MemoryError[]): Section => ({
    leastRows: listed.length > 0 ? 2 : 0,
    mostRows: listed.length > 0 ? 1 + Math.min(MOST_LISTED, listed.length) : 0,
    draw: memoise((height: number) => {
      if (height < 2) return [];
      const latest = listed.slice(1 - height).reverse();
      const whole = errorTable(page, latest);
      return widest(whole) <= page.width ? whole : errorTable(page, latest.map(narrowed));
    }),
  }),
);
