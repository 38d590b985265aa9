import type { Area, DrawList } from './draw-list.ts';

/** As in Painter.h. */
export const TILE_PIXELS = 32_768;
export const DEFLATED_TILE_BYTES = TILE_PIXELS * 5;

/** In pixels. */
export interface Resolution {
  readonly width: number;
  readonly height: number;
}

/** A screen of pixels. A tile has `TILE_PIXELS` at most, and its list must cover all of it. */
export interface Canvas {
  /** Undefined when there is no such screen. */
  resolution(): Resolution | undefined;
  paint(tile: Area, list: DrawList): void;
  /**
   * Paints into `output`, as one IDAT chunk of a PNG, and gives its size. `adler` is the
   * running checksum, with its lowest byte first.
   */
  deflate(tile: Area, list: DrawList, adler: Uint8Array, output: Uint8Array): number;
}
