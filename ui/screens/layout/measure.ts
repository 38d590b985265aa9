/** Hangul, kana, Han and the full-width forms, as the inside of a character class. */
export const WIDE =
  '\\u1100-\\u115f\\u2e80-\\u303e\\u3041-\\ua4cf\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe30-\\ufe6f\\uff00-\\uff60\\uffe0-\\uffe6';

const WIDE_CHARACTERS = new RegExp(`[${WIDE}]`, 'g');
const BEYOND_ASCII = /[^ -~]/;

/**
 * Controls would steer a terminal, marks take no cell of their own, and a UEFI console has only 16
 * bits for a character.
 */
const UNPRINTABLE = /[\p{C}\p{M}\p{Zl}\p{Zp}\u{10000}-\u{10ffff}]/gu;

export const isAscii = (text: string): boolean => !BEYOND_ASCII.test(text);

export const printable = (text: string): string => text.replace(UNPRINTABLE, '?');

/** In cells, for printable text. */
export const displayWidth = (text: string): number =>
  text.length + (text.match(WIDE_CHARACTERS)?.length ?? 0);

/** The longest start of `text` that fits. */
export function startWithin(text: string, width: number): string {
  let start = text.slice(0, Math.max(0, width));
  for (let over = displayWidth(start) - width; over > 0 && start !== ''; ) {
    over -= displayWidth(start.slice(-1));
    start = start.slice(0, -1);
  }
  return start;
}
