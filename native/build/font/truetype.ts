import { readFileSync } from 'node:fs';
import opentype, { type PathCommand } from 'opentype.js';
import { type Contour, type Outline, type Point, UNITS_PER_CELL } from './outline.ts';

/** A curve becomes lines that stray from it by about this much: a sixth of a pixel at 4K. */
const TOLERANCE_UNITS = 3;

/** Han characters then look as large as the letters beside them. */
const WIDE_EM_UNITS = 1.78 * UNITS_PER_CELL;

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

/** A collection's tables are placed from the file's start, so its first directory can move there. */
function firstFontOf(file: Buffer): ArrayBuffer {
  if (file.toString('latin1', 0, 4) === 'ttcf') {
    const start = file.readUInt32BE(12);
    file.copyWithin(0, start, start + 12 + 16 * file.readUInt16BE(start + 4));
  }
  return new Uint8Array(file).buffer;
}

/** Every glyph is centred in `cells`. Gives nothing for a character that the font lacks. */
export function readTrueType(
  path: string,
  cells: 1 | 2,
): (character: string) => Outline | undefined {
  const font = opentype.parse(firstFontOf(readFileSync(path)));
  const size = cells === 1 ? UNITS_PER_CELL / font.getAdvanceWidth('0', 1) : WIDE_EM_UNITS;
  return (character) => {
    const glyph = font.charToGlyph(character);
    if (glyph.index === 0) return undefined;
    const left = (cells * UNITS_PER_CELL - font.getAdvanceWidth(character, size)) / 2;
    return { cells, contours: contoursOf(glyph.getPath(left, 0, size).commands) };
  };
}
