import { type Outline, type Point, UNITS_PER_CELL } from './outline.ts';

/** In cells from the tip, which lies one and a half cells above the baseline. */
const CORNERS: readonly Point[] = [
  [0, 0],
  [0, 1.62],
  [0.4, 1.26],
  [0.66, 1.86],
  [0.92, 1.74],
  [0.66, 1.16],
  [1.18, 1.16],
  [0, 0],
];
const RIM_CELLS = 0.12;
const RIM_COPIES = 8;

const arrowAt = (across: number, down: number): Point[] =>
  CORNERS.map(([x, y]) => [
    (x + across + RIM_CELLS) * UNITS_PER_CELL,
    (y + down + RIM_CELLS - 1.5) * UNITS_PER_CELL,
  ]);

export const ARROW: Outline = { cells: 2, contours: [arrowAt(0, 0)] };

/** Drawn under the arrow, so that it shows on any colour. */
export const ARROW_RIM: Outline = {
  cells: 2,
  contours: Array.from({ length: RIM_COPIES }, (_, copy) => {
    const angle = (2 * Math.PI * copy) / RIM_COPIES;
    return arrowAt(RIM_CELLS * Math.cos(angle), RIM_CELLS * Math.sin(angle));
  }),
};
