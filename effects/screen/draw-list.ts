/**
 * Shapes from back to front, as the 16-bit units that Painter.c reads. It is a string because
 * QuickJS joins and compares those natively, and text goes in without a loop.
 */
export type DrawList = string;

/** 0xRRGGBB. */
export type Colour = number;

/** In pixels. */
export interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** An area, and the shapes that are drawn in it. */
export interface Mark {
  readonly area: Area;
  readonly list: DrawList;
}

const BOXES = 1;
const TEXT = 2;
const LINE = 3;

/** Private-use characters, to which the font gives the pointer's shape. */
export const CURSOR_GLYPHS = { arrow: '\ue000', rim: '\ue001' } as const;

/** A box with round corners, or `count` of them in a row, `pitch` apart. */
export function boxes(area: Area, colour: Colour, radius = 0, count = 1, pitch = 0): DrawList {
  const { left, top, width, height } = area;
  const round = Math.min(radius, width >> 1, height >> 1);
  const red = colour >> 16;
  return String.fromCharCode(BOXES, left, top, width, height, round, count, pitch, red, colour);
}

/** The width of a cell sets the size of the type. */
export function glyphs(
  text: string,
  left: number,
  baseline: number,
  cellWidth: number,
  colour: Colour,
  isBold = false,
): DrawList {
  const red = colour >> 16;
  const bold = isBold ? 1 : 0;
  return (
    String.fromCharCode(TEXT, left, baseline, cellWidth, bold, red, colour, text.length) + text
  );
}

type Point = readonly [x: number, y: number];

/** From left to right, between corners of pixels. */
export function line(
  [x, y]: Point,
  [toX, toY]: Point,
  thickness: number,
  colour: Colour,
): DrawList {
  const length = Math.max(1, Math.round(Math.hypot(toX - x, toY - y)));
  return String.fromCharCode(LINE, x, y, toX, toY, length, thickness, colour >> 16, colour);
}
