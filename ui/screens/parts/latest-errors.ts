import type { Placer } from '../../../machines/hardware/placement.ts';
import { hexAddress } from '../../../machines/memory/address.ts';
import type { MemoryError } from '../../../machines/results/results.ts';
import type { Row } from '../frame.ts';
import { memoise } from '../layout/memoise.ts';
import { text } from '../layout/spans.ts';
import type { Section } from '../layout/stack.ts';
import type { Page } from '../page.ts';
import { errorTable } from './error-table.ts';

const MOST_LISTED = 16;

function latestRows(page: Page, errors: readonly MemoryError[], placeOf: Placer): Row[] {
  const { heading, test, cpu, expected, actual } = page.locale.errors;
  const names = [test, cpu, expected, actual].map((name) => [text(name, 'dim')]);
  return errorTable(page, errors, placeOf, [[text(heading, 'title')], ...names], (error) => [
    [text(hexAddress(error.address))],
    [text(String(error.test), 'dim')],
    [text(String(error.cpu), 'dim')],
    [text(error.expected, 'dim')],
    [text(error.actual, 'bad')],
  ]);
}

/** Newest first, in whatever room the other sections leave. */
export const latestErrorsSection = memoise(
  (page: Page, listed: readonly MemoryError[], placeOf: Placer): Section => ({
    leastRows: listed.length > 0 ? 2 : 0,
    mostRows: listed.length > 0 ? 1 + Math.min(MOST_LISTED, listed.length) : 0,
    draw: memoise((height: number) => {
      if (height < 2) return [];
      return latestRows(page, listed.slice(1 - height).reverse(), placeOf);
    }),
  }),
);
