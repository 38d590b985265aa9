import type { Row, Span, Style } from '../frame.ts';
import { startWithin, WIDE } from './measure.ts';
import { rowWidth, space, text, widest } from './spans.ts';

/** Chinese and Japanese break between any two characters, except before closing punctuation. */
const WORDS = new RegExp(` *(?:[${WIDE}][、。，．：；！？）」』ー]*|[^ ${WIDE}]+)`, 'g');

const FLOW_GAP = 3;

/** Prose, on as many rows as it needs. */
export function wrap(prose: string, width: number, style: Style = 'plain'): Row[] {
  const whole = text(prose, style);
  if (whole.width <= width) return [[whole]];
  const lines: string[] = [];
  let line = '';
  for (const word of whole.text.match(WORDS) ?? []) {
    if (text(line + word).width <= width) {
      line += word;
      continue;
    }
    if (line !== '') lines.push(line);
    line = word.trimStart();
    while (text(line).width > width) {
      const start = startWithin(line, width) || line.charAt(0);
      lines.push(start);
      line = line.slice(start.length);
    }
  }
  return [...lines, line].map((content) => [text(content, style)]);
}

/** Items side by side, each kept whole, on as many rows as they need. */
export function flow(items: readonly Row[], width: number, gap = FLOW_GAP): Row[] {
  const rows: Span[][] = [];
  let used = 0;
  for (const item of items) {
    const last = rows.at(-1);
    const itemWidth = rowWidth(item);
    if (last && used + gap + itemWidth <= width) {
      last.push(space(gap), ...item);
      used += gap + itemWidth;
    } else {
      rows.push([...item]);
      used = itemWidth;
    }
  }
  return rows;
}

/** The width of each column of a table. */
const columnWidths = (lines: readonly (readonly Row[])[]): number[] =>
  (lines[0] ?? []).map((_, column) => widest(lines.map((line) => line[column] ?? [])));

/** Lines of entries, with the columns lined up. */
export function table(lines: readonly (readonly Row[])[], gap = FLOW_GAP): Row[] {
  const widths = columnWidths(lines);
  return lines.map((line) =>
    line.flatMap((entry, column) =>
      column === line.length - 1
        ? entry
        : [...entry, space((widths[column] ?? 0) - rowWidth(entry) + gap)],
    ),
  );
}

/** Items in reading order, in as many lined-up columns as fit, up to `mostColumns`. */
export function grid(items: readonly Row[], width: number, mostColumns: number): Row[] {
  for (let columns = mostColumns; columns > 1; columns--) {
    const lines = Array.from({ length: Math.ceil(items.length / columns) }, (_, line) =>
      items.slice(line * columns, (line + 1) * columns),
    );
    const rows = table(lines);
    if (widest(rows) <= width) return rows;
  }
  return flow(items, width);
}
