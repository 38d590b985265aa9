/** The sixteen colours of a UEFI text console, in its order. The first eight can be backgrounds. */
export const CONSOLE_COLOURS = [
  'black',
  'blue',
  'green',
  'cyan',
  'red',
  'magenta',
  'brown',
  'lightGray',
  'darkGray',
  'lightBlue',
  'lightGreen',
  'lightCyan',
  'lightRed',
  'lightMagenta',
  'yellow',
  'white',
] as const;

export type ConsoleColour = (typeof CONSOLE_COLOURS)[number];

/** A grid of characters. Writing the last cell of the last row may scroll it. */
export interface TextConsole {
  size(): { columns: number; rows: number };
  /** By UEFI's number. One that the console lacks gives mode 0. */
  setMode?(mode: number): void;
  hideCursor?(): void;
  clear(background: ConsoleColour): void;
  write(
    column: number,
    row: number,
    text: string,
    foreground: ConsoleColour,
    background: ConsoleColour,
  ): void;
}
