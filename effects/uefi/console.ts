import { CONSOLE_COLOURS, type ConsoleColour, type TextConsole } from '../text-console.ts';
import { type Firmware, hostFirmware } from './firmware.ts';

/** The one mode that every UEFI console has. */
const STANDARD_SIZE = { columns: 80, rows: 25 };

// biome-ignore lint/suspicious/noControlCharactersInRegex: a serial console would obey them.
const CONTROL_CHARACTERS = /[\x00-\x1f\x7f-\x9f]/g;

const attributeOf = (foreground: ConsoleColour, background: ConsoleColour): number =>
  CONSOLE_COLOURS.indexOf(foreground) + 16 * (CONSOLE_COLOURS.indexOf(background) % 8);

/** With a serial line beside the screen, OVMF reports a size whose far cells it then refuses. */
function usableSize(firmware: Firmware): typeof STANDARD_SIZE {
  const size = firmware.readConsoleSize();
  if (size <= 0) return STANDARD_SIZE;
  const [columns, rows] = [size >>> 16, size & 0xffff];
  const reaches = (column: number, row: number): boolean =>
    firmware.writeConsole(column, row, attributeOf('lightGray', 'black'), '') >= 0;
  return {
    columns: reaches(columns - 1, 0) ? columns : STANDARD_SIZE.columns,
    rows: reaches(0, rows - 1) ? rows : STANDARD_SIZE.rows,
  };
}

/** Setting a mode clears the screen, and may make the monitor lose its signal for a moment. */
const enterMode = (firmware: Firmware, mode: number): boolean =>
  firmware.readConsoleMode() === mode || firmware.setConsoleMode(mode) >= 0;

/** Leaves the screen as a shell expects it. */
export function restoreConsole(firmware: Firmware): void {
  firmware.clearConsole(attributeOf('lightGray', 'black'));
  firmware.showCursor(1);
}

/** Ignores failures: a machine without a screen is tested all the same. */
export function createUefiConsole(firmware: Firmware = hostFirmware()): TextConsole {
  let size: typeof STANDARD_SIZE | undefined;
  return {
    size: () => (size ??= usableSize(firmware)),
    setMode(mode) {
      size = undefined;
      if (!enterMode(firmware, mode)) enterMode(firmware, 0);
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
