import {
  type Area,
  boxes,
  type DrawList,
  glyphs,
  type Mark,
} from '../../../effects/screen/draw-list.ts';
import { CELL, likeCells, type Row, type Span, type TextSpan } from '../../screens/frame.ts';
import { baselineIn, cellArea, type Grid, inset } from './grid.ts';
import type { Palette } from './palette.ts';
import { plotRow } from './plot.ts';

export interface Theme {
  readonly grid: Grid;
  readonly palette: Palette;
}

const styleOf = (span?: Span) => (span?.kind === 'text' ? span.style : undefined);

/** Neighbours in one style share a box, which the first of them draws. */
function fillOf(row: Row, index: number, area: Area, { grid, palette }: Theme): Mark | undefined {
  const style = styleOf(row[index]);
  const fill = style && palette.styles[style].fill;
  if (fill === undefined || styleOf(row[index - 1]) === style) return undefined;
  let columns = 0;
  for (let next = index; styleOf(row[next]) === style; next++) columns += row[next]?.width ?? 0;
  // A key cap brings its own spaces.
  const padding = style === 'selected' ? grid.cellWidth >> 1 : 0;
  const whole = inset({ ...area, width: columns * grid.cellWidth }, -padding, 0);
  const radius = Math.round(grid.cellWidth * 0.4);
  return {
    area: whole,
    list: boxes(inset(whole, 0, Math.round(grid.cellHeight / 20)), fill, radius),
  };
}

/** A tick box or a radio button, in the three cells that its text takes. */
function control({ control, style }: TextSpan, area: Area, { grid, palette }: Theme): DrawList {
  const { ink, fill = palette.panel } = palette.styles[style];
  const side = 2 * Math.round(grid.cellWidth * 0.72);
  const left = area.left + Math.round(area.width / 2 - side / 2);
  const box = { left, top: area.top + ((area.height - side) >> 1), width: side, height: side };
  const radius = control?.shape === 'radio' ? side : Math.round(side / 5);
  const ring = (depth: number, colour: number) =>
    boxes(inset(box, depth, depth), colour, Math.max(1, radius - depth));
  const rim = Math.max(1, Math.round(side / 12));
  return ring(0, ink) + ring(rim, fill) + (control?.isOn ? ring(Math.round(side / 4), ink) : '');
}

function lettering({ text, style }: TextSpan, area: Area, { grid, palette }: Theme): DrawList {
  const { ink, isBold } = palette.styles[style];
  const { cellWidth } = grid;
  if (text.trim() === '') return '';
  return glyphs(text, area.left, baselineIn(area, cellWidth), cellWidth, ink, isBold);
}

function barOf(fraction: number, area: Area, { grid, palette }: Theme): DrawList {
  const track = inset(area, 0, Math.round(grid.cellHeight * 0.28));
  const { height } = track;
  const width = Math.round(fraction * track.width);
  const done = { ...track, width: Math.min(track.width, Math.max(height, width)) };
  return boxes(track, palette.track, height) + (width > 0 ? boxes(done, palette.lit, height) : '');
}

/** Faults differ from sound cells in shape as well as in colour. */
function cellRun(like: string, area: Area, { grid, palette }: Theme): DrawList {
  const { cellWidth, line } = grid;
  const cell = like.charAt(0);
  const gap = Math.max(2, 2 * line);
  const tile = inset({ ...area, width: cellWidth - gap }, 0, gap);
  const tiles = (shape: Area, colour: number) =>
    boxes({ ...shape, left: shape.left + (gap >> 1) }, colour, gap, like.length, cellWidth);
  if (cell === CELL.gap) return '';
  if (cell === CELL.lit) return tiles(tile, palette.lit);
  if (cell === CELL.waiting) return tiles(tile, palette.track);
  if (cell === CELL.unused) {
    return tiles(tile, palette.track) + tiles(inset(tile, line, line), palette.panel);
  }
  const isError = cell === CELL.error;
  const { ink } = palette.styles[isError ? 'badBanner' : 'warningBanner'];
  const signs = (isError ? '×' : '!').repeat(like.length);
  return (
    tiles(tile, isError ? palette.error : palette.warning) +
    glyphs(signs, area.left, baselineIn(area, cellWidth), cellWidth, ink, true)
  );
}

export function marksOf(row: Row, margin: number, line: number, theme: Theme): Mark[] {
  const { grid, palette } = theme;
  const marks: Mark[] = [];
  const add = (area: Area, list: DrawList): void => {
    if (list !== '') marks.push({ area, list });
  };
  let column = margin;
  row.forEach((span, index) => {
    const area = cellArea(grid, column, line, span.width);
    if (span.kind === 'text') {
      const fill = fillOf(row, index, area, theme);
      if (fill) add(fill.area, fill.list);
      add(area, (span.control ? control : lettering)(span, area, theme));
    } else if (span.kind === 'rule') {
      const top = area.top + (area.height >> 1);
      add(area, boxes({ ...area, top, height: grid.line }, palette.track));
    } else if (span.kind === 'plot') {
      add(area, plotRow(span, area, theme));
    } else if (span.kind === 'bar') {
      add(area, barOf(span.fraction, area, theme));
    } else {
      let first = column;
      for (const like of likeCells(span.cells)) {
        const run = cellArea(grid, first, line, like.length);
        // A cell on its own is a sign beside words, and as tall as their capitals.
        const padding = span.width === 1 ? Math.round(grid.cellHeight * 0.18) : 0;
        add(run, cellRun(like, inset(run, 0, padding), theme));
        first += like.length;
      }
    }
    column += span.width;
  });
  return marks;
}
