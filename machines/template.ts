export type Values = Readonly<Record<string, string | number>>;

export const PLACEHOLDER = /\{(\w+)\}/g;

/** A placeholder without a value stays as it is. */
export const fill = (template: string, values: Values): string =>
  template.replace(PLACEHOLDER, (whole, name: string) => String(values[name] ?? whole));
