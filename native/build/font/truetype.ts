import { readFileSync } from 'node:fs';
import opentype, { type PathCommand } from 'opentype.js';
import { type Contour, type Outline, type Point, UNITS_PER_CELL } from './outline.ts';

/** A curve becomes lines that stray from it by about this much: a tenth of a pixel at 4K. */
const TOLERANCE_UNITS = 2;

function flattened([x0, y0]: Point, [x1, y1]: Point, [x2, y2]: Point): Point[] {
  const bulge = Math.hypot(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2) / 4;
  const count = Math.max(1, Math.ceil(Math.sqrt(bulge / TOLERANCE_UNITS)));
  return Array.from({ length: count }, (_, index) => {
    const t = (index + 1) / count;
    const along = (from: number, control: number, to: number) =>
      (1 - t) ** 2 * from + 2 * t * (1 - t) * control + t ** 2 * to;
    return [along(x0, x1, x2), along(y0, y1, y2)];
  });
}

function contoursOf(commands: readonly PathCommand[]): Contour[] {
  const contours: Point[][] = [];
  for (const command of commands) {
    if (command.type === 'Z') continue;
    if (command.type === 'M') contours.push([]);
    const contour = contours.at(-1) ?? [];
    const last = contour.at(-1);
    const end: Point = [command.x, command.y];
    if (command.type === 'Q' && last)
      contour.push(...flattened(last, [command.x1, command.y1], end));
    else if (String(last) !== String(end)) contour.push(end);
  }
  return contours.map((contour) => [...contour, ...contour.slice(0, 1)]);
}

/** For a monospace font. Gives nothing for a character that it lacks. */
export function readTrueType(path: string): (character: string) => Outline | undefined {
  const font = opentype.parse(new Uint8Array(readFileSync(path)).buffer);
  const size = UNITS_PER_CELL / font.getAdvanceWidth('0', 1);
  return (character) => {
    const glyph = font.charToGlyph(character);
    if (glyph.index === 0) return undefined;
    return { cells: 1, contours: contoursOf(glyph.getPath(0, 0, size).commands) };
  };
}
