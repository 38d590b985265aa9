import type { enUS } from './en-US.ts';

/** All that the screens say in one language. */
export type Locale = typeof enUS;

export type Values = Readonly<Record<string, string | number>>;

export const PLACEHOLDER = /\{(\w+)\}/g;

export const fill = (template: string, values: Values): string =>
  template.replace(PLACEHOLDER, (whole, name: string) => String(values[name] ?? whole));
