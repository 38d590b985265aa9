import { PLACEHOLDER, type Values } from '../../locales/locale.ts';
import type { Action, Row, Span, Style, TextSpan } from '../frame.ts';
import { displayWidth, isAscii, printable, startWithin } from './measure.ts';

const ELLIPSIS = '...';

/** The one way by which text gets into a frame, so that no control character does. */
export function text(content: string, style: Style = 'plain', action?: Action): TextSpan {
  const ascii = isAscii(content);
  const shown = ascii ? content : printable(content);
  const width = ascii ? shown.length : displayWidth(shown);
  const span: TextSpan = { kind: 'text', width, text: shown, style };
  return action ? { ...span, action } : span;
}

export function space(wanted: number, style: Style = 'plain'): TextSpan {
  const width = Math.max(0, wanted);
  return { kind: 'text', width, text: ' '.repeat(width), style };
}

export const rule = (width: number): Span => ({ kind: 'rule', width });

export const bar = (width: number, fraction: number): Span => ({
  kind: 'bar',
  width: Math.max(0, width),
  fraction: Math.min(1, Math.max(0, fraction)),
});

export const cells = (states: string): Span => ({
  kind: 'cells',
  width: states.length,
  cells: states,
});

/** For data, such as a CPU's name. Wording is wrapped instead. */
export function truncated(content: string, width: number, style: Style = 'plain'): TextSpan {
  const whole = text(content, style);
  if (whole.width <= width) return whole;
  return text(
    startWithin(startWithin(whole.text, width - ELLIPSIS.length) + ELLIPSIS, width),
    style,
  );
}

/** A template whose values stand out from its wording. */
export const phrase = (template: string, values: Values, style: Style = 'plain'): TextSpan[] =>
  template
    .split(PLACEHOLDER)
    .map((part, index) => (index % 2 ? text(String(values[part]), style) : text(part, 'dim')))
    .filter(({ width }) => width > 0);

export function rowWidth(row: Row): number {
  let width = 0;
  for (const span of row) width += span.width;
  return width;
}

export const widest = (rows: readonly Row[]): number => Math.max(0, ...rows.map(rowWidth));

export const padded = (row: Row, width: number, style?: Style): Row => [
  ...row,
  space(width - rowWidth(row), style),
];

export const centred = (row: Row, width: number, style?: Style): Row =>
  padded([space(Math.floor((width - rowWidth(row)) / 2), style), ...row], width, style);

/** One part at each end of a row; on two rows if they would meet. */
export function spread(left: Row, right: Row, width: number): Row[] {
  const gap = width - rowWidth(left) - rowWidth(right);
  return gap >= 2 ? [[...left, space(gap), ...right]] : [left, right];
}
