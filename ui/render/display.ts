import type { View } from '../../effects/loop/view.ts';
import type { Platform } from '../../effects/platform.ts';
import type { Graphics } from '../../effects/screen/graphics.ts';
import type { Screenshot } from '../../effects/screen/screenshot.ts';
import { encodeUtf8 } from '../../effects/text/encode.ts';
import type { TextConsole } from '../../effects/text-console.ts';
import type { Context } from '../../machines/context.ts';
import { restricts } from '../../machines/settings/restrictions.ts';
import { localeOf } from '../locales/languages.ts';
import type { Frame, Size } from '../screens/frame.ts';
import { frameOf } from '../screens/screen.ts';
import { GraphicsDisplay, panelsOf } from './graphics/graphics-display.ts';
import { gridOf } from './graphics/grid.ts';
import { paletteOf } from './graphics/palette.ts';
import { onBackground } from './text-background.ts';
import { createTextDisplay } from './text-display.ts';
import { textLinesOf } from './text-strokes.ts';

const STANDARD_SIZE: Size = { columns: 80, rows: 25 };

/** A pointer wakes nothing, and a driver forgets a click that ends before it is asked. */
const POINTER_POLL_MS = { unseen: 50, seen: 10 };

const frameAt = (view: View, size: Size): Frame =>
  frameOf(view, size, localeOf(view.snapshot.context.settings.LANG));

const textOf = (frame: Frame): string => `${textLinesOf(frame).join('\r\n')}\r\n`;

/** Chooses between graphics and the text console, by the settings and by what the machine has. */
export class Display {
  /** All that the choice was made from. */
  #grounds?: string;
  #picture?: GraphicsDisplay;
  #showText?: (view: View) => void;
  #view?: View;

  constructor(
    private readonly console?: TextConsole,
    private readonly graphics?: Graphics,
  ) {}

  show(view: View): void {
    this.#view = view;
    this.#choose(view.snapshot.context);
    this.#picture?.show(frameAt(view, this.#picture.theme.grid.size), panelsOf(view));
    this.#showText?.(view);
  }

  screenshot(): Screenshot {
    if (this.#picture) return { extension: 'png', pieces: this.#picture.png() };
    const size = this.console?.size() ?? STANDARD_SIZE;
    const text = this.#view ? textOf(frameAt(this.#view, size)) : '';
    return { extension: 'txt', pieces: [encodeUtf8(text)] };
  }

  /** The same platform, on whose keyboard clicks and the wheel arrive as keys. */
  withPointer(platform: Platform): Platform {
    if (!this.graphics) return platform;
    const { pointer } = this.graphics;
    const { clock, keyboard } = platform;
    const idle = (durationMs: number): void => {
      const pollMs = POINTER_POLL_MS[this.#picture?.hasCursor ? 'seen' : 'unseen'];
      clock.idle(this.#picture ? Math.min(pollMs, durationMs) : durationMs);
    };
    return {
      ...platform,
      clock: {
        nowMs: () => clock.nowMs(),
        wallSeconds: () => clock.wallSeconds(),
        drawSeed: () => clock.drawSeed(),
        idle,
      },
      keyboard: { read: () => keyboard.read() ?? this.#picture?.follow(pointer) },
    };
  }

  #choose({ config, settings: { BGCOLOR, CONSOLEMODE, CONSOLEONLY } }: Context): void {
    const graphics = CONSOLEONLY === 0 && CONSOLEMODE === 0 ? this.graphics : undefined;
    const resolution = graphics?.canvas.resolution();
    const grounds = `${BGCOLOR} ${CONSOLEMODE} ${resolution?.width} ${resolution?.height}`;
    if (grounds === this.#grounds) return;
    this.#grounds = grounds;
    const grid = resolution && gridOf(resolution);
    this.#picture =
      grid &&
      graphics &&
      new GraphicsDisplay(graphics.canvas, { grid, palette: paletteOf(BGCOLOR) });
    if (this.#picture) this.console?.hideCursor?.();
    else if (!restricts(config, 'FIXED_SCREENRES')) this.console?.setMode?.(CONSOLEMODE);
    const console = this.#picture ? graphics?.terminals : this.console;
    this.#showText = console && createTextDisplay(onBackground(console, BGCOLOR));
  }
}
