import type { Boot } from './events.ts';

/** `YYYY-MM-DD HH:MM:SS`, in the tested machine's local time, for a moment of a boot. */
export function dateTimeAt({ wallSeconds }: Pick<Boot, 'wallSeconds'>, atMs: number): string {
  const iso = new Date((wallSeconds ?? 0) * 1000 + atMs).toISOString();
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;
}
