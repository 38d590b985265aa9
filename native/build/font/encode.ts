import type { Outline } from './outline.ts';

const GLYPH_BYTES = 12;
const NEW_CONTOUR = -0x8000;

/** Added to a character's code, for its bold form. */
export const BOLD_KEY = 0x10000;

/** The FONT of Painter.h. */
export function encodeFont(outlines: ReadonlyMap<number, Outline>): Uint8Array {
  const table = Buffer.alloc(4 + outlines.size * GLYPH_BYTES);
  const coordinates: number[] = [];
  let offset = table.writeUInt32LE(outlines.size);
  for (const [key, { cells, contours }] of [...outlines].sort(([a], [b]) => a - b)) {
    const points = contours.flatMap((contour) => [[NEW_CONTOUR, 0], ...contour]);
    offset = table.writeUInt32LE(key, offset);
    offset = table.writeUInt32LE(coordinates.length / 2, offset);
    offset = table.writeUInt16LE(points.length, offset);
    offset = table.writeUInt16LE(cells, offset);
    coordinates.push(...points.flat().map(Math.round));
  }
  return Buffer.concat([table, new Uint8Array(Int16Array.from(coordinates).buffer)]);
}
