import type { Plot } from '../screens/frame.ts';
import { memoise } from '../screens/layout/memoise.ts';

/** A cell holds its curve's digit at a point, and between points the letter at that place here. */
const BETWEEN = 'abcdefgh';
const GRID = '-';

/** Each row as a string with a character for each cell. */
export const plotCells = memoise(({ rows, gridRows, curves }: Plot, width: number): string[] => {
  const cells = Array.from({ length: rows }, (_, row) =>
    Array<string>(width).fill(gridRows && row % gridRows === 0 ? GRID : ' '),
  );
  const put = (column: number, y: number, cell: string): void => {
    const line = cells[Math.round((1 - y) * (rows - 1))];
    if (line) line[column] = cell;
  };
  const columnOf = (x: number): number => 1 + Math.round(x * (width - 3));
  for (const { series, points } of curves) {
    points.forEach(([x, y], index) => {
      const [nextX, nextY] = points[index + 1] ?? [x, y];
      const [from, to] = [columnOf(x), columnOf(nextX)];
      for (let column = from; column < to; column++) {
        put(column, y + ((nextY - y) * (column - from)) / (to - from), BETWEEN.charAt(series));
      }
    });
  }
  for (const { series, points } of curves) {
    for (const [x, y] of points) put(columnOf(x), y, String(series + 1));
  }
  // Last, so that a curve which others cover still shows somewhere.
  for (const { series, points, numberedPoint } of curves) {
    const point = points[numberedPoint];
    if (point) put(columnOf(point[0]), point[1], String(series + 1));
  }
  return cells.map((line) => line.join(''));
});

const COLOURS = [
  'lightCyan',
  'yellow',
  'lightGreen',
  'lightMagenta',
  'lightRed',
  'white',
  'lightBlue',
  'brown',
] as const;

/** How a cell of `plotCells` is shown. */
export function plotLook(cell: string) {
  if (cell === GRID || cell === ' ') return [cell === GRID ? '─' : cell, 'darkGray'] as const;
  const between = BETWEEN.indexOf(cell);
  const colour = COLOURS[between < 0 ? Number(cell) - 1 : between] ?? 'white';
  return [between < 0 ? cell : '.', colour] as const;
}
