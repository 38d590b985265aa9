import { KIB } from '../../machines/memory/address.ts';
import { fill, type Locale } from './locale.ts';

const SIZE_UNITS = ['bytes', 'kibibytes', 'mebibytes', 'gibibytes', 'tebibytes'] as const;
const MOST_LISTED = 8;

export const formatDecimal = ({ format }: Locale, value: number, places: number): string =>
  String(Number(value.toFixed(places))).replace('.', format.decimalMark);

export function formatSize(locale: Locale, bytes: number): string {
  let unit = 0;
  while (unit < SIZE_UNITS.length - 1 && bytes >= KIB ** (unit + 1)) unit++;
  const value = bytes / KIB ** unit;
  const number = formatDecimal(locale, value, value < 10 ? 2 : value < 100 ? 1 : 0);
  return fill(locale.format[SIZE_UNITS[unit] ?? 'bytes'], { number });
}

/** Rounded down, so that 100% means finished. */
export const formatPercent = ({ format }: Locale, fraction: number): string =>
  fill(format.percent, { number: Math.floor(fraction * 100) });

export const formatCelsius = ({ hardware }: Locale, celsius: number): string =>
  fill(hardware.celsius, { number: Math.round(celsius) });

/** `H:MM:SS`. */
export function formatDuration(durationMs: number): string {
  const seconds = Math.max(0, Math.floor(durationMs / 1000));
  const twoDigits = (count: number) => String(Math.floor(count) % 60).padStart(2, '0');
  return `${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}:${twoDigits(seconds)}`;
}

export function formatList({ format }: Locale, items: readonly (string | number)[]): string {
  const list = items.slice(0, MOST_LISTED).join(format.listSeparator);
  const count = items.length - MOST_LISTED;
  return count > 0 ? fill(format.andMore, { list, count }) : list;
}
