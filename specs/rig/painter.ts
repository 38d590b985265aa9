import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Canvas, Resolution } from '../../effects/screen/canvas.ts';
import type { Area, DrawList } from '../../effects/screen/draw-list.ts';
import { buildFont } from '../../native/build/font/font.ts';
import { cachedStep, paths, run } from '../../native/build/step.ts';

interface Painter {
  readonly memory: { readonly buffer: ArrayBuffer };
  PaintTile(font: number, list: number, units: number, area: number): number;
  DeflateTile(pixels: number, area: number, adler: number, output: number): number;
}

const MIB = 2 ** 20;

/** Where the arguments go in the painter's memory, clear of its own data and stack. */
const AT = { area: MIB, adler: MIB + 16, list: MIB + 32, output: 2 * MIB, font: 3 * MIB };

const SCREEN = join(paths.native, 'RowcallPkg/Application/Screen');
const inputs = ['Painter.h', 'Painter.c', 'Deflate.c'].map((name) => join(SCREEN, name));
const flags = [
  ...['--target=wasm32', '-O2', '-nostdlib', '-ffreestanding', '-o', 'painter.wasm'],
  `-Wl,--no-entry,--export=PaintTile,--export=DeflateTile,--initial-memory=${8 * MIB}`,
];
const folder = await cachedStep({ name: 'painter-wasm', inputs, flags }, (cwd) =>
  run('clang-19', [...flags, ...inputs.slice(1)], { cwd }),
);
const code = new WebAssembly.Module(readFileSync(join(folder, 'painter.wasm')));
const shippedFont = readFileSync(await buildFont());

/** A screen in memory, painted by the firmware's own C. */
export class MemoryCanvas implements Canvas {
  /** 0xRRGGBB, row by row. */
  readonly pixels: Uint32Array;
  paintedPixels = 0;
  readonly #painter = new WebAssembly.Instance(code).exports as unknown as Painter;
  readonly #memory = Buffer.from(this.#painter.memory.buffer);

  constructor(
    readonly size: Resolution,
    font: Uint8Array = shippedFont,
  ) {
    this.pixels = new Uint32Array(size.width * size.height);
    this.#memory.set(font, AT.font);
  }

  resolution(): Resolution {
    return this.size;
  }

  paint(tile: Area, list: DrawList): void {
    const { left, top, width, height } = tile;
    if (left < 0 || top < 0 || left + width > this.size.width || top + height > this.size.height) {
      throw new Error(`The firmware would refuse this tile: ${JSON.stringify(tile)}`);
    }
    const painted = new Uint32Array(this.#memory.buffer, this.#paintTile(tile, list));
    for (let row = 0; row < height; row++) {
      const line = painted.subarray(row * width, (row + 1) * width);
      this.pixels.set(line, (top + row) * this.size.width + left);
    }
    this.paintedPixels += width * height;
  }

  deflate(tile: Area, list: DrawList, adler: Uint8Array, output: Uint8Array): number {
    const pixels = this.#paintTile(tile, list);
    this.#memory.set(adler, AT.adler);
    const size = this.#painter.DeflateTile(pixels, AT.area, AT.adler, AT.output);
    this.#memory.copy(adler, 0, AT.adler);
    return this.#memory.copy(output, 0, AT.output, AT.output + size);
  }

  #paintTile({ left, top, width, height }: Area, list: DrawList): number {
    new Int32Array(this.#memory.buffer, AT.area).set([left, top, width, height]);
    this.#memory.write(list, AT.list, 'utf16le');
    return this.#painter.PaintTile(AT.font, AT.list, list.length, AT.area);
  }
}
