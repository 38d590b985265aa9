import type { Boot } from './events.ts';

/** `YYYY-MM-DD HH:MM:SS`, in the tested machine's local time, for a moment of a boot. */
export function dateTimeAt({ wallSeconds }: Pick<Boot, 'wallSeconds'>, atMs: number): string {
  const iso = new Date((wallSeconds ?? 0) * 1000 + atMs).toISOString();
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;
}

/** `YYYYMMDD-HHMMSS`, for a file's name. */
export const fileStampOf = (dateTime: string): string =>
  dateTime.replace(/[-:]/g, '').replace(' ', '-');

/** The inverse of `dateTimeAt`, in seconds. Undefined for anything that is no date. */
export function wallSecondsAt(dateTime: string): number | undefined {
  const wallMs = Date.parse(`${dateTime.replace(' ', 'T')}Z`);
  return Number.isNaN(wallMs) ? undefined : wallMs / 1000;
}
