import { type Placement, type Placer, placerOf } from '../../../machines/hardware/placement.ts';
import type { MemoryError } from '../../../machines/results/results.ts';
import type { Run } from '../../../machines/run.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import type { Row } from '../frame.ts';
import { memoise } from '../layout/memoise.ts';
import { truncated, widest } from '../layout/spans.ts';
import { table } from '../layout/wrap.ts';
import type { Page } from '../page.ts';

const GAP = 2;
const NARROW_DIGITS = 8;

const remembered = memoise(
  (inventory: Run['inventory'], settings: Run['settings'], system: Run['system']) =>
    placerOf({ inventory, settings, system }),
);

/** The same function throughout a run, so that what is drawn with it can be remembered. */
export const steadyPlacerOf = ({ inventory, settings, system }: Run): Placer =>
  remembered(inventory, settings, system);

/** Of a word too wide for the screen, the digits from the first wrong group on. */
function narrowed(error: MemoryError): MemoryError {
  const { expected, actual } = error;
  if (expected.length <= NARROW_DIGITS) return error;
  const wrongDigit = [...expected].findIndex((digit, index) => digit !== actual[index]);
  const start = Math.max(0, wrongDigit - (wrongDigit % NARROW_DIGITS));
  const end = start + NARROW_DIGITS;
  const cut = (word: string) =>
    `${start > 0 ? '...' : ''}${word.slice(start, end)}${end < word.length ? '...' : ''}`;
  return { ...error, expected: cut(expected), actual: cut(actual) };
}

function formatPlacement({ hardware: words }: Locale, placement: Placement): string {
  const bit = (template: string, number?: number) =>
    number === undefined ? undefined : fill(template, { number });
  return [
    bit(words.channel, placement.channel),
    bit(words.slotBit, placement.slot),
    bit(words.chipSelect, placement.chipSelect),
    placement.slotName,
  ]
    .filter(Boolean)
    .join(' ');
}

/**
 * A line for each error, with a last column for their places where any is known. If that is too
 * wide, the words are narrowed, and the places cut to the room left.
 */
export function errorTable(
  { width, locale }: Page,
  errors: readonly MemoryError[],
  placeOf: Placer,
  heading: Row[],
  lineOf: (error: MemoryError, index: number) => Row[],
): Row[] {
  const places = errors.map(({ address }) => formatPlacement(locale, placeOf(address)));
  const column = [locale.hardware.place, ...places];
  function laidOut(lines: Row[][], room: number): Row[] {
    if (room <= 0 || !places.some(Boolean)) return table(lines, GAP);
    const placed = lines.map((line, index) => [
      ...line,
      [truncated(column[index] ?? '', room, index === 0 ? 'dim' : 'plain')],
    ]);
    return table(placed, GAP);
  }
  const whole = laidOut([heading, ...errors.map(lineOf)], width);
  if (widest(whole) <= width) return whole;
  const lines = [heading, ...errors.map(narrowed).map(lineOf)];
  const usedWidth = widest(laidOut(lines, 1)) - 1;
  return laidOut(lines, width - usedWidth);
}
