import type { Settings } from '../../machines/settings/settings.ts';
import type { enUS } from './en-US.ts';

export type Language = Settings['LANG'];

/** All that the screens and the report say in one language. */
export type Locale = typeof enUS;

export type ReportLabels = Locale['report'];

export type Values = Readonly<Record<string, string | number>>;

export const PLACEHOLDER = /\{(\w+)\}/g;

export const fill = (template: string, values: Values): string =>
  template.replace(PLACEHOLDER, (whole, name: string) => String(values[name] ?? whole));
