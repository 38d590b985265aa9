import type { TextConsole } from '../text-console.ts';
import type { Canvas } from './canvas.ts';
import type { Pointer } from './pointer.ts';

/** What takes the text console's place on a machine with a screen of pixels. */
export interface Graphics {
  readonly canvas: Canvas;
  readonly pointer: Pointer;
  /** The serial lines alone, if the firmware has a console on any. */
  readonly terminals?: TextConsole;
}
