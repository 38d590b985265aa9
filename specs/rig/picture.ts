import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { paths } from '../../native/build/step.ts';
import type { Guest } from './guest.ts';

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** 0xRRGGBB, row by row. */
  readonly pixels: Uint32Array;
}

/** By a decoder that is not ours. */
export function decodePng(bytes: Uint8Array): Picture {
  const { width, height, data } = PNG.sync.read(Buffer.from(bytes));
  const pixels = new Uint32Array(width * height).map((_, at) => data.readUInt32BE(4 * at) >>> 8);
  return { width, height, pixels };
}

/** What the guest's monitor shows. It stays in `.cache/monitor`, for a look after a failure. */
export async function monitorOf(guest: Guest, name: string): Promise<Picture> {
  const folder = join(paths.cache, 'monitor');
  mkdirSync(folder, { recursive: true });
  const path = join(folder, `${name}.png`);
  await guest.screenshot(path);
  return decodePng(readFileSync(path));
}

export const countOf = ({ pixels }: Pick<Picture, 'pixels'>, colour: number): number =>
  pixels.reduce((count, pixel) => count + Number(pixel === colour), 0);

/** The places, as x and y, at which two pictures of one size differ. */
export function differences(a: Picture, b: Pick<Picture, 'pixels'>): [number, number][] {
  const places: [number, number][] = [];
  a.pixels.forEach((pixel, at) => {
    if (pixel !== b.pixels[at]) places.push([at % a.width, Math.floor(at / a.width)]);
  });
  return places;
}
