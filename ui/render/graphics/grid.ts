import type { Resolution } from '../../../effects/screen/canvas.ts';
import type { Area } from '../../../effects/screen/draw-list.ts';
import type { Size } from '../../screens/frame.ts';

/** Where the character cells lie on a screen of pixels. */
export interface Grid extends Resolution {
  readonly size: Size;
  readonly cellWidth: number;
  readonly cellHeight: number;
  readonly left: number;
  readonly top: number;
  /** The thinnest line that still looks deliberate. */
  readonly line: number;
}

const LEAST_COLUMNS = 80;
const LEAST_ROWS = 25;
const LEAST_CELL_WIDTH = 8;
const LEAST_CELL_HEIGHT = 16;

/** Type grows with the screen, so that every screen shows about the same picture. */
const CELL_WIDTHS_IN_HEIGHT = 72;
const COMFORTABLE_CELL_WIDTH = 9;
const COMFORTABLE_COLUMNS = 88;
const CELL_PROPORTION = 2.3;

/** A frame's own margin is two columns, of which panels take one. Wider screens can spare more. */
const COLUMNS_FOR_EACH_SPARED = 16;

/** Undefined for a screen too small for 80 by 25 legible cells. */
export function gridOf({ width, height }: Resolution): Grid | undefined {
  const wanted = Math.max(COMFORTABLE_CELL_WIDTH, Math.round(height / CELL_WIDTHS_IN_HEIGHT));
  const fitting = Math.min(wanted, Math.floor(width / COMFORTABLE_COLUMNS));
  const cellWidth = Math.max(LEAST_CELL_WIDTH, fitting);
  // Half a row stays free above the first row, and half a row below the last.
  const tallest = Math.floor(height / (LEAST_ROWS + 1));
  const cellHeight = Math.min(tallest, Math.floor(cellWidth * CELL_PROPORTION));
  const room = Math.floor(width / cellWidth);
  if (room < LEAST_COLUMNS || cellHeight < LEAST_CELL_HEIGHT) return undefined;
  const spared = 2 * Math.floor((room - LEAST_COLUMNS) / COLUMNS_FOR_EACH_SPARED);
  // An odd column would leave the frame off centre.
  const columns = room - spared - (room % 2);
  const rows = Math.floor(height / cellHeight - 0.8);
  return {
    width,
    height,
    size: { columns, rows },
    cellWidth,
    cellHeight,
    left: (width - columns * cellWidth) >> 1,
    top: (height - rows * cellHeight) >> 1,
    line: Math.max(1, Math.round(cellWidth / 13)),
  };
}

export const cellArea = (grid: Grid, column: number, row: number, columns: number): Area => ({
  left: grid.left + column * grid.cellWidth,
  top: grid.top + row * grid.cellHeight,
  width: columns * grid.cellWidth,
  height: grid.cellHeight,
});

/** The margins above and below the grid count as part of the first and the last row. */
export const rowAt = ({ top, cellHeight, size }: Grid, y: number): number =>
  Math.min(size.rows - 1, Math.max(0, Math.floor((y - top) / cellHeight)));

/** The first line of pixels for which `rowAt` gives this row. */
export function topOfRow({ top, height, cellHeight, size }: Grid, row: number): number {
  if (row >= size.rows) return height;
  return row === 0 ? 0 : top + row * cellHeight;
}

/** Centres capitals, which are 1.22 cell widths tall, in the area. */
export const baselineIn = ({ top, height }: Area, cellWidth: number): number =>
  top + Math.round(height / 2 + cellWidth * 0.6);

export const inset = (area: Area, across: number, down: number): Area => ({
  left: area.left + across,
  top: area.top + down,
  width: area.width - 2 * across,
  height: area.height - 2 * down,
});
