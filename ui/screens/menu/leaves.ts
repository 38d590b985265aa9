import { fill } from '../../locales/locale.ts';
import type { Row } from '../frame.ts';
import { text } from '../layout/spans.ts';
import { BLANK, blankRows, type Section } from '../layout/stack.ts';
import { flow } from '../layout/wrap.ts';
import type { Page } from '../page.ts';
import { keyHint } from '../parts/key-hint.ts';

/** A long list, of which only the rows in view are ever laid out. */
export interface Listing {
  readonly count: number;
  /** How many rows of column headings `rows` puts first. */
  readonly headingRows?: number;
  /** The length of each chapter, where each is to begin on a leaf of its own. */
  readonly chapterRows?: readonly number[];
  rows(from: number, to: number): readonly Row[];
}

export const listingOf = (rows: readonly Row[]): Listing => ({
  count: rows.length,
  rows: (from, to) => rows.slice(from, to),
});

const PAGER_ROWS = 2;

/** The first row of each leaf. */
function leafStarts(chapterRows: readonly number[], perLeaf: number): number[] {
  const starts: number[] = [];
  let first = 0;
  for (const length of chapterRows) {
    for (let row = 0; row < length; row += perLeaf) starts.push(first + row);
    first += length;
  }
  return starts;
}

/** One leaf of a listing. Past the last comes the first again. */
export function leavesSection({ width, locale }: Page, listing: Listing, turned: number): Section {
  const { count, headingRows = 0, chapterRows = [count], rows } = listing;
  const words = locale.menu.hints;
  const draw = (height: number): readonly Row[] => {
    if (chapterRows.length === 1 && count + headingRows <= height) return rows(0, count);
    const perLeaf = Math.max(1, height - headingRows - PAGER_ROWS);
    const starts = leafStarts(chapterRows, perLeaf);
    const leaves = starts.length;
    const leaf = ((turned % leaves) + leaves) % leaves;
    const shown = rows(starts[leaf] ?? 0, starts[leaf + 1] ?? count);
    const pager = [
      [text(fill(words.leaf, { leaf: leaf + 1, count: leaves }))],
      keyHint('<', words.previous, 'PageUp'),
      keyHint('>', words.next, 'PageDown'),
    ];
    const gap = blankRows(perLeaf + headingRows - shown.length);
    return [...shown, ...gap, BLANK, ...flow(pager, width)].slice(0, height);
  };
  const longest = chapterRows.length > 1 ? Math.max(...chapterRows) + PAGER_ROWS : count;
  const mostRows = count > 0 ? longest + headingRows : 0;
  return { leastRows: Math.min(mostRows, headingRows + 1 + PAGER_ROWS), mostRows, draw };
}
