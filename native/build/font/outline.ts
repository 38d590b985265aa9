/** X runs right from the cell's edge, and Y down from the baseline. */
export type Point = readonly [x: number, y: number];

/** Ends at the point where it starts. */
export type Contour = readonly Point[];

export interface Outline {
  readonly cells: number;
  readonly contours: readonly Contour[];
}

/** As in Painter.c. */
export const UNITS_PER_CELL = 576;
