/** An SPD as text: in the log, and at the end of a saved file. Existing scripts know this shape. */

import { bytesOf } from './bytes.ts';
import { type Dump, slotName } from './reading.ts';

const HEADING = 'Raw SPD bytes for';
const LOG_STAMP = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d - /;
const ROW = /^[0-9a-f]{2}( [0-9a-f]{2}){0,15}$/i;
const ROW_DIGITS = 32;

export const dumpLines = ({ slot, hex }: Dump): string[] => [
  `${HEADING} ${slotName(slot)}:`,
  ...(hex.match(/.{1,32}/g) ?? []).map((row) => row.replace(/../g, '$& ')),
];

export type ParsedDump = { bytes: Uint8Array } | { line: number; problem: string };

/** Undefined for a text without the heading. Lines may carry the log's time stamps. */
export function parseDumpText(text: string): ParsedDump | undefined {
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.replace(LOG_STAMP, '').trim());
  const start = lines.findIndex((line) => line.startsWith(HEADING));
  if (start < 0) return undefined;
  let hex = '';
  for (const [index, row] of lines.entries()) {
    if (index <= start || row === '') continue;
    const line = index + 1;
    if (row.startsWith(HEADING)) return { line, problem: 'a second module: give one at a time' };
    if (!ROW.test(row)) return { line, problem: 'expected up to 16 bytes, such as "92 11 0B"' };
    if (hex.length % ROW_DIGITS) return { line, problem: 'the row before has fewer than 16 bytes' };
    hex += row.replaceAll(' ', '');
  }
  return { bytes: bytesOf(hex) };
}
