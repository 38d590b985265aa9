import CRC32 from 'crc-32';
import { encodeAscii } from '../text/encode.ts';
import { type Canvas, DEFLATED_TILE_BYTES, type Resolution, TILE_PIXELS } from './canvas.ts';
import type { Mark } from './draw-list.ts';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const EIGHT_BIT_RGB = [8, 2, 0, 0, 0];
const ZLIB_HEADER = [0x78, 0x01];
const LAST_EMPTY_BLOCK = [0x03, 0x00];

/** Each piece costs a flush of the stick, so strips are gathered up to this size. */
const PIECE_BYTES = 65_536;

const bigEndian = (word: number): number[] => [24, 16, 8, 0].map((shift) => (word >>> shift) & 255);

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  bytes.set([...bigEndian(data.length), ...encodeAscii(type)]);
  bytes.set(data, 8);
  bytes.set(bigEndian(CRC32.buf(bytes.subarray(4, -4))), bytes.length - 4);
  return bytes;
}

/**
 * A PNG file in pieces, painted a strip at a time, so that no whole picture is ever in memory.
 * The bands have the picture's width, and run from its top to its bottom.
 */
export function* pngPieces(
  canvas: Canvas,
  { width, height }: Resolution,
  bands: readonly Mark[],
): Generator<Uint8Array> {
  const header = chunk('IHDR', [...bigEndian(width), ...bigEndian(height), ...EIGHT_BIT_RGB]);
  yield Uint8Array.of(...SIGNATURE, ...header, ...chunk('IDAT', ZLIB_HEADER));
  const adler = Uint8Array.of(1, 0, 0, 0);
  const gathered = new Uint8Array(PIECE_BYTES + DEFLATED_TILE_BYTES);
  const stripHeight = Math.floor(TILE_PIXELS / width);
  let size = 0;
  for (const { area, list } of bands) {
    const bottom = area.top + area.height;
    for (let top = area.top; top < bottom; top += stripHeight) {
      const strip = { ...area, top, height: Math.min(stripHeight, bottom - top) };
      size += canvas.deflate(strip, list, adler, gathered.subarray(size));
      if (size < PIECE_BYTES) continue;
      yield gathered.slice(0, size);
      size = 0;
    }
  }
  yield gathered.slice(0, size);
  yield Uint8Array.of(
    ...chunk('IDAT', [...LAST_EMPTY_BLOCK, ...adler.reverse()]),
    ...chunk('IEND', []),
  );
}
