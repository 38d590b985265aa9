import type { Canvas } from '../../../effects/screen/canvas.ts';
import { pngPieces } from '../../../effects/screen/png.ts';
import type { BenchmarkResult } from '../../../machines/benchmark/result.ts';
import type { Locale } from '../../locales/locale.ts';
import { gridOf } from '../../render/graphics/grid.ts';
import { paletteOf, WHITE } from '../../render/graphics/palette.ts';
import { Scene } from '../../render/graphics/scene.ts';
import { graphSections } from '../../screens/benchmark/graph.ts';
import { stack } from '../../screens/layout/stack.ts';

const RESOLUTION = { width: 1280, height: 800 };
const MARGIN = 1;

/** The graph as a PNG, on white and of one size whatever the screen is like. */
export function graphBitmap(
  canvas: Canvas | undefined,
  locale: Locale,
  title: string,
  results: readonly BenchmarkResult[],
): Uint8Array {
  const grid = gridOf(RESOLUTION);
  if (!canvas || !grid) throw new Error('there is nothing to paint with');
  const { size } = grid;
  const page = { width: size.columns - 2 * MARGIN, height: size.rows, locale };
  const rows = stack(graphSections(page, title, results), size.rows);
  const palette = { ...paletteOf('LIGHTGRAY'), background: WHITE };
  const scene = new Scene({ grid, palette });
  scene.show({ size, margin: MARGIN, rows }, 'none');
  const pieces = [...pngPieces(canvas, grid, scene.slices({ left: 0, top: 0, ...RESOLUTION }))];
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}
