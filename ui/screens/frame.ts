/** In character cells. */
export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** What a span means. Each renderer picks the colours. */
export type Style =
  | 'plain'
  | 'dim'
  | 'title'
  | 'good'
  | 'bad'
  | 'warning'
  | 'selected'
  | 'key'
  | 'goodBanner'
  | 'badBanner'
  | 'warningBanner';

/** What a click stands for. */
export interface Action {
  readonly key: string;
}

/** One character a cell, so that a row of a map is one string and not many objects. */
export const CELL = {
  gap: ' ',
  lit: '#',
  waiting: '-',
  unused: '.',
  warning: '!',
  error: 'X',
} as const;

export type Cell = (typeof CELL)[keyof typeof CELL];

const LIKE_CELLS = /(.)\1*/g;

/** Cuts a row of cells wherever they change. */
export const likeCells = (cells: string): string[] => cells.match(LIKE_CELLS) ?? [];

export interface TextSpan {
  readonly kind: 'text';
  readonly width: number;
  readonly text: string;
  readonly style: Style;
  readonly action?: Action;
  /** What the text stands for, where that can be drawn. */
  readonly control?: { readonly shape: 'tickBox' | 'radio'; readonly isOn: boolean };
}

export interface Curve {
  /** From 0. It decides the colour, and the number that marks the curve. */
  readonly series: number;
  /** From left to right, in fractions of the plot from its lower left. */
  readonly points: readonly (readonly [across: number, up: number])[];
  readonly numberedPoint: number;
}

/** A line graph, from the middle of its first row to that of its last, a column in from each side. */
export interface Plot {
  readonly rows: number;
  /** The rows from one grid line to the next. */
  readonly gridRows?: number;
  readonly curves: readonly Curve[];
}

export interface PlotSpan {
  readonly kind: 'plot';
  readonly width: number;
  /** Which of the plot's rows this is, from the top. */
  readonly row: number;
  readonly plot: Plot;
}

export type Span =
  | TextSpan
  | PlotSpan
  | { readonly kind: 'rule'; readonly width: number }
  | { readonly kind: 'bar'; readonly width: number; readonly fraction: number }
  | { readonly kind: 'cells'; readonly width: number; readonly cells: string };

/** Spans from left to right. The rest of the row is blank. */
export type Row = readonly Span[];

/** One whole screen. A row that is the same object as in the last frame has not changed. */
export interface Frame {
  readonly size: Size;
  /** The blank columns before every row. At least as many stay blank after it. */
  readonly margin: number;
  readonly rows: readonly Row[];
}
