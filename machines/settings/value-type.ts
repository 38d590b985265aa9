export interface Bounds {
  readonly lowest: number;
  readonly highest: number;
}

/** What a setting accepts. It is data, so that a parser, a menu and a manual can each read it. */
export type ValueType =
  | ({ readonly kind: 'integer' | 'bytes' | 'pattern' | 'list' } & Bounds)
  | { readonly kind: 'code'; readonly options: readonly number[] }
  | { readonly kind: 'selection'; readonly options: readonly number[] }
  | { readonly kind: 'choice'; readonly options: readonly string[] }
  | { readonly kind: 'text'; readonly longest: number }
  | { readonly kind: 'ranges' }
  | { readonly kind: 'ipv4' };

export type ValueOf<Type extends ValueType> = Type extends { kind: 'list' | 'selection' | 'ranges' }
  ? readonly number[]
  : Type extends { options: readonly (infer Option)[] }
    ? Option
    : Type extends Bounds
      ? number
      : string;

export const integer = (lowest: number, highest: number) =>
  ({ kind: 'integer', lowest, highest }) as const;

/** An address or a distance between two. */
export const bytes = (lowest: number, highest: number) =>
  ({ kind: 'bytes', lowest, highest }) as const;

/** Data to write to memory, always in hexadecimal. */
export const pattern = (bits: number) =>
  ({ kind: 'pattern', lowest: 0, highest: 2 ** bits - 1 }) as const;

/** Different numbers within bounds, in the user's order. */
export const list = (lowest: number, highest: number) =>
  ({ kind: 'list', lowest, highest }) as const;

/** Different numbers out of a fixed set, in the user's order. */
export const selection = (options: readonly number[]) => ({ kind: 'selection', options }) as const;

/** One of a few numbers, each with its own meaning. */
export const code = <const Option extends number>(...options: Option[]) =>
  ({ kind: 'code', options }) as const;

export const choice = <const Option extends string>(...options: Option[]) =>
  ({ kind: 'choice', options }) as const;

export const text = (longest: number) => ({ kind: 'text', longest }) as const;

export const FLAG = code(0, 1);

/** Address ranges, as one list of starts and ends in turn. */
export const RANGES = { kind: 'ranges' } as const;

export const MOST_RANGES = 32;

export const IPV4 = { kind: 'ipv4' } as const;
