import { CONSOLE_COLOURS, type ConsoleColour, type TextConsole } from '../text-console.ts';
import { type Firmware, hostFirmware } from './firmware.ts';

/** The one mode that every UEFI console has. */
const STANDARD_SIZE = { columns: 80, rows: 25 };

// biome-ignore lint/suspicious/noControlCharactersInRegex: a serial console would obey them.
const CONTROL_CHARACTERS = /[\x00-\x1f\x7f-\x9f]/g;

const attributeOf = (foreground: ConsoleColour, background: ConsoleColour): number =>
  CONSOLE_COLOURS.indexOf(foreground) + 16 * (CONSOLE_COLOURS.indexOf(background) % 8);

/** Ignores failures: a machine without a screen is tested all the same. */
export function createUefiConsole(firmware: Firmware = hostFirmware()): TextConsole {
  return {
    size() {
      const size = firmware.readConsoleSize();
      return size > 0 ? { columns: size >>> 16, rows: size & 0xffff } : STANDARD_SIZE;
    },
    setMode(mode) {
      if (firmware.setConsoleMode(mode) < 0) firmware.setConsoleMode(0);
    },
    hideCursor() {
      firmware.showCursor(0);
    },
    clear(background) {
      firmware.showCursor(0);
      firmware.clearConsole(attributeOf('lightGray', background));
    },
    write(column, row, text, foreground, background) {
      const printable = text.replace(CONTROL_CHARACTERS, '?');
      firmware.writeConsole(column, row, attributeOf(foreground, background), printable);
    },
  };
}
