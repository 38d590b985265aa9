import type { View } from '../../../effects/loop/view.ts';
import { type Canvas, TILE_PIXELS } from '../../../effects/screen/canvas.ts';
import type { Area, Mark } from '../../../effects/screen/draw-list.ts';
import { pngPieces } from '../../../effects/screen/png.ts';
import type { Pointer } from '../../../effects/screen/pointer.ts';
import type { Frame } from '../../screens/frame.ts';
import type { Panels } from './backdrop.ts';
import type { Theme } from './marks.ts';
import { cursorOf, moved, pixelOf, RESTING_MOUSE } from './mouse.ts';
import { Scene } from './scene.ts';

/** A device that never stops reporting must not hold up the test. */
const MOST_REPORTS_AT_ONCE = 8;

export function panelsOf({ snapshot }: View): Panels {
  if (snapshot.matches('menu')) return 'one';
  return snapshot.matches('running') || snapshot.matches('finished') ? 'each' : 'none';
}

/** Shows frames on a canvas, painting only what has changed, and follows the mouse over them. */
export class GraphicsDisplay {
  readonly #scene: Scene;
  #mouse = RESTING_MOUSE;
  /** There is none until a mouse has moved. */
  #cursor?: Mark;

  constructor(
    private readonly canvas: Canvas,
    readonly theme: Theme,
  ) {
    this.#scene = new Scene(theme);
  }

  get hasCursor(): boolean {
    return this.#cursor !== undefined;
  }

  show(frame: Frame, panels: Panels): void {
    for (const area of this.#scene.show(frame, panels)) this.#paint(area);
  }

  /** Moves the cursor, and gives the key that a click or a turn of the wheel stands for. */
  follow(pointer: Pointer): string | undefined {
    const { grid } = this.theme;
    const start = this.#mouse;
    let key: string | undefined;
    for (let count = 0; key === undefined && count < MOST_REPORTS_AT_ONCE; count++) {
      const report = pointer.read();
      if (!report) break;
      const isClick = report.isPressed && !this.#mouse.isPressed;
      this.#mouse = moved(this.#mouse, report, grid);
      if (isClick) key = this.#scene.keyAt(...pixelOf(this.#mouse, grid));
      else if (report.wheel !== 0) key = report.wheel > 0 ? 'ArrowUp' : 'ArrowDown';
    }
    if (this.#mouse.x !== start.x || this.#mouse.y !== start.y) this.#moveCursor();
    return key;
  }

  /** Without the cursor. */
  png(): Iterable<Uint8Array> {
    const { grid } = this.theme;
    const whole = { left: 0, top: 0, width: grid.width, height: grid.height };
    return pngPieces(this.canvas, grid, this.#scene.slices(whole));
  }

  #moveCursor(): void {
    const old = this.#cursor;
    this.#cursor = cursorOf(this.#mouse, this.theme.grid);
    this.#paint(this.#cursor.area);
    if (old) this.#paint(old.area);
  }

  #paint(whole: Area): void {
    for (const { area, list } of this.#scene.slices(whole)) {
      const { top, height } = area;
      const right = area.left + area.width;
      const tileWidth = Math.floor(TILE_PIXELS / height);
      const shapes = list + (this.#cursor?.list ?? '');
      for (let left = area.left; left < right; left += tileWidth) {
        this.canvas.paint({ left, top, width: Math.min(tileWidth, right - left), height }, shapes);
      }
    }
  }
}
