import type { Row } from '../frame.ts';

/** A part of a screen that can make do with fewer rows than it would like. */
export interface Section {
  readonly leastRows: number;
  readonly mostRows: number;
  /** Gives at most `height` rows. */
  draw(height: number): readonly Row[];
}

export const BLANK: Row = [];

export const blankRows = (count: number): Row[] => Array(Math.max(0, count)).fill(BLANK);

export const fixed = (rows: readonly Row[], leastRows = rows.length): Section => ({
  leastRows: Math.min(leastRows, rows.length),
  mostRows: rows.length,
  draw: (height) => rows.slice(0, height),
});

/**
 * Sections from top to bottom, in `height` rows at most. Each gets its least; then come the blank
 * rows between them; what is left goes to those that can use more, from the top.
 */
export function stack(all: readonly Section[], height: number): Row[] {
  const sections = all.filter(({ mostRows }) => mostRows > 0);
  let spare = height;
  const take = (wanted: number): number => {
    const taken = Math.min(wanted, spare);
    spare -= taken;
    return taken;
  };
  const least = sections.map(({ leastRows }) => take(leastRows));
  const gaps = sections.map((_, index) => take(index > 0 ? 1 : 0));
  const rows: Row[] = [];
  sections.forEach((section, index) => {
    const granted = (least[index] ?? 0) + take(section.mostRows - section.leastRows);
    if (granted > 0) rows.push(...blankRows(gaps[index] ?? 0), ...section.draw(granted));
  });
  return rows;
}

export const inMiddle = (rows: readonly Row[], height: number): Row[] => [
  ...blankRows(Math.floor((height - rows.length) / 2)),
  ...rows,
];
