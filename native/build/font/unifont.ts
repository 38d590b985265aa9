import { readFileSync } from 'node:fs';
import { type Contour, type Outline, type Point, UNITS_PER_CELL } from './outline.ts';

const ROWS = 16;
const BASELINE_ROW = 14;
const COLUMNS_PER_CELL = 8;

/** A dot is then exactly one pixel at 800x600, where there is none to spare. */
const DOT_UNITS = UNITS_PER_CELL / 9;

/** Clockwise, the dots around a crossing of the grid, and the middles of the sides between them. */
const CORNERS = [
  [-1, -1],
  [0, -1],
  [0, 0],
  [-1, 0],
] as const;
const SIDES = [
  [0, -0.5],
  [0.5, 0],
  [0, 0.5],
  [-0.5, 0],
] as const;

/** Marching squares. Dots that touch at a corner are joined, so that stairs become slopes. */
function edgesOf(isSet: (x: number, y: number) => boolean, columns: number): Map<string, Point> {
  const edges = new Map<string, Point>();
  for (let y = 0; y <= ROWS; y++) {
    for (let x = 0; x <= columns; x++) {
      const set = CORNERS.map(([across, down]) => isSet(x + across, y + down));
      const sides = SIDES.map(([across, down]): Point => [x + across, y + down]);
      sides.forEach((from, side) => {
        if (!set[side] || set[(side + 1) % 4]) return;
        const back = [1, 2, 3].find((turn) => set[(side + turn + 1) % 4]) ?? 0;
        edges.set(String(from), sides[(side + back) % 4] ?? from);
      });
    }
  }
  return edges;
}

const cornersOnly = (ring: readonly Point[]): Point[] =>
  ring.filter(([x, y], index) => {
    const [x0, y0] = ring.at(index - 1) ?? [x, y];
    const [x1, y1] = ring[(index + 1) % ring.length] ?? [x, y];
    return (x - x0) * (y1 - y) !== (y - y0) * (x1 - x);
  });

function ringsOf(edges: Map<string, Point>): Contour[] {
  const rings: Contour[] = [];
  for (const start of edges.values()) {
    const ring: Point[] = [];
    for (let point: Point | undefined = start; point && edges.has(String(point)); ) {
      ring.push(point);
      const from = String(point);
      point = edges.get(from);
      edges.delete(from);
    }
    const corners = cornersOnly(ring);
    rings.push([...corners, ...corners.slice(0, 1)]);
  }
  return rings;
}

function traced(hex: string): Outline {
  const digits = hex.length / ROWS;
  const columns = digits * 4;
  const cells = columns / COLUMNS_PER_CELL;
  const rowAt = (y: number) => Number.parseInt(hex.slice(y * digits, (y + 1) * digits), 16);
  const isSet = (x: number, y: number) =>
    x >= 0 && x < columns && y >= 0 && y < ROWS && ((rowAt(y) >> (columns - 1 - x)) & 1) === 1;
  const contours = ringsOf(edgesOf(isSet, columns)).map((ring) =>
    ring.map(([x, y]): Point => [(x + cells - 1) * DOT_UNITS, (y - BASELINE_ROW) * DOT_UNITS]),
  );
  return { cells, contours };
}

/** Traces the bitmaps of a `.hex` file. Gives nothing for a character that it lacks. */
export function readUnifont(path: string): (character: string) => Outline | undefined {
  const lines = readFileSync(path, 'latin1').split('\n');
  const bitmaps = new Map(lines.map((line) => [Number.parseInt(line, 16), line.split(':')[1]]));
  return (character) => {
    const hex = bitmaps.get(character.codePointAt(0) ?? 0);
    return hex === undefined ? undefined : traced(hex);
  };
}
