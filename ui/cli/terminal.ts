import { escapeUnit } from '../../effects/log/line.ts';

/** Control characters, line separators, and the marks that reorder the text around them. */
const UNSAFE_CHARACTERS = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Spells out whatever a terminal would obey rather than show, line breaks included. */
export const printable = (text: string): string => text.replace(UNSAFE_CHARACTERS, escapeUnit);

/** Each argument is one line, whatever it holds. */
export function print(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function printJson(value: unknown): void {
  // JSON has escaped the line breaks in its strings, and `printable` writes valid JSON escapes.
  const lines = JSON.stringify(value, null, 2).split('\n');
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`rowcall: ${printable(message)}\n`);
}

export function printWarning(message: string): void {
  printError(`warning: ${message}`);
}
