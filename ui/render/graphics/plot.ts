import {
  type Area,
  boxes,
  type Colour,
  type DrawList,
  glyphs,
  line,
} from '../../../effects/screen/draw-list.ts';
import type { PlotSpan } from '../../screens/frame.ts';
import { baselineIn } from './grid.ts';
import type { Theme } from './marks.ts';
import { WHITE } from './palette.ts';

/** Each shows on a dark ground and on a light one, and can carry a white digit. */
export const SERIES_COLOURS: readonly Colour[] = [
  0x2b8fe0, 0xe07a12, 0x1fa463, 0xc95bc0, 0xe5484d, 0x7d8a99, 0x8a72ee, 0xa39310,
];

/** The shapes of the whole plot that reach into this row of it. */
export function plotRow({ plot, row }: PlotSpan, area: Area, { grid, palette }: Theme): DrawList {
  const { cellWidth, cellHeight } = grid;
  const middle = area.top + (cellHeight >> 1);
  const thickness = Math.max(2, Math.round(cellWidth / 4));
  const discRadius = Math.min(cellHeight >> 1, Math.round(cellWidth * 0.85));
  const reaches = (a: number, b = a): boolean =>
    Math.min(a, b) - discRadius < area.top + cellHeight && Math.max(a, b) + discRadius > area.top;
  const around = (x: number, y: number, radius: number): Area => ({
    left: x - radius,
    top: y - radius,
    width: 2 * radius,
    height: 2 * radius,
  });

  const isRuled = plot.gridRows !== undefined && row % plot.gridRows === 0;
  let lines = isRuled ? boxes({ ...area, top: middle, height: grid.line }, palette.track) : '';
  let numbers = '';
  for (const { series, points, numberedPoint } of plot.curves) {
    const colour = SERIES_COLOURS[series] ?? WHITE;
    let last: readonly [number, number] | undefined;
    points.forEach(([across, up], index) => {
      const x = Math.round(area.left + 1.5 * cellWidth + across * (area.width - 3 * cellWidth));
      const y = Math.round(middle + ((1 - up) * (plot.rows - 1) - row) * cellHeight);
      if (last && reaches(last[1], y)) lines += line(last, [x, y], thickness, colour);
      last = [x, y];
      if (!reaches(y)) return;
      lines += boxes(around(x, y, thickness + 1), colour, thickness + 1);
      if (index !== numberedPoint) return;
      const disc = around(x, y, discRadius);
      numbers += boxes(disc, colour, discRadius);
      const baseline = baselineIn(disc, cellWidth);
      numbers += glyphs(`${series + 1}`, x - (cellWidth >> 1), baseline, cellWidth, WHITE, true);
    });
  }
  return lines + numbers;
}
