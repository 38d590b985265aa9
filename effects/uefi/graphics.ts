import type { Canvas } from '../screen/canvas.ts';
import type { Graphics } from '../screen/graphics.ts';
import type { TextConsole } from '../text-console.ts';
import { createUefiConsole } from './console.ts';
import { type Firmware, hostFirmware } from './firmware.ts';
import { createUefiPointer } from './pointer.ts';

/** Ignores failures, as the console does. */
const createUefiCanvas = (firmware: Firmware): Canvas => ({
  resolution() {
    const size = firmware.readScreenSize();
    return size > 0 ? { width: size >>> 16, height: size & 0xffff } : undefined;
  },
  paint({ left, top, width, height }, list) {
    firmware.paintTile(left, top, width, height, list);
  },
  deflate: ({ left, top, width, height }, list, adler, output) =>
    firmware.deflateTile(left, top, width, height, list, adler, output),
});

/** Always 80 by 25: the firmware cannot know the size of the window at the other end. */
const createTerminals = (firmware: Firmware): TextConsole =>
  createUefiConsole({
    ...firmware,
    readConsoleSize: () => 0,
    clearConsole: firmware.clearTerminals,
    writeConsole: firmware.writeTerminals,
  });

export const createUefiGraphics = (firmware: Firmware = hostFirmware()): Graphics => ({
  canvas: createUefiCanvas(firmware),
  pointer: createUefiPointer(firmware),
  ...(firmware.countTerminals() > 0 && { terminals: createTerminals(firmware) }),
});
