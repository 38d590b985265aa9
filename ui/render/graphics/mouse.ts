import { CURSOR_GLYPHS, glyphs, type Mark } from '../../../effects/screen/draw-list.ts';
import type { PointerReport } from '../../../effects/screen/pointer.ts';
import type { Grid } from './grid.ts';
import { NEAR_BLACK, WHITE } from './palette.ts';

/** In fractions of the screen, so that it outlasts a change of mode. */
export interface Mouse {
  readonly x: number;
  readonly y: number;
  readonly isPressed: boolean;
}

export const RESTING_MOUSE: Mouse = { x: 0.5, y: 0.5, isPressed: false };

/** As the firmware counts them. EDK2 takes 8 counts for a millimetre; a real mouse gives 40. */
const MILLIMETRES_IN_HEIGHT = 100;

const onScreen = (fraction: number): number => Math.min(1, Math.max(0, fraction));

export function moved(mouse: Mouse, report: PointerReport, { width, height }: Grid): Mouse {
  const { x, y, isPressed } = report;
  if (report.moves === 'to') return { x: onScreen(x), y: onScreen(y), isPressed };
  return {
    x: onScreen(mouse.x + (x / MILLIMETRES_IN_HEIGHT) * (height / width)),
    y: onScreen(mouse.y + y / MILLIMETRES_IN_HEIGHT),
    isPressed,
  };
}

export const pixelOf = ({ x, y }: Mouse, { width, height }: Grid): [number, number] => [
  Math.round(x * (width - 1)),
  Math.round(y * (height - 1)),
];

export function cursorOf(mouse: Mouse, grid: Grid): Mark {
  const [left, top] = pixelOf(mouse, grid);
  const size = grid.cellWidth;
  const baseline = top + Math.ceil(1.5 * size);
  return {
    area: { left, top, width: 2 * size, height: baseline + size - top },
    list:
      glyphs(CURSOR_GLYPHS.rim, left, baseline, size, NEAR_BLACK) +
      glyphs(CURSOR_GLYPHS.arrow, left, baseline, size, WHITE),
  };
}
