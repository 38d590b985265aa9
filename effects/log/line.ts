/** The two kinds of line. Both are printable ASCII, whatever text they carry. */

import CRC32 from 'crc-32';
import { hexDigits } from '../../machines/memory/address.ts';

export const EVENT_TAG = '[EVENT]';
export const LINE_END = '\r\n';

const UNPRINTABLE = /[^ -~]/g;

/** `replace` holds every match in the heap at once, so a long text goes in pieces. */
const PIECE_UNITS = 2048;

/** The escapes are also valid inside a JSON string. */
export function escapeUnprintable(text: string): string {
  const pieces: string[] = [];
  for (let start = 0; start < text.length; start += PIECE_UNITS) {
    pieces.push(text.slice(start, start + PIECE_UNITS).replace(UNPRINTABLE, escapeUnit));
  }
  return pieces.join('');
}

export const escapeUnit = (unit: string): string =>
  `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

export const checksumOf = (stamp: string, sequence: number | string, json: string): string =>
  hexDigits(CRC32.bstr(`${stamp} ${sequence} ${json}`) >>> 0, 8);

export function eventLine(stamp: string, sequence: number, event: object): string {
  const json = escapeUnprintable(JSON.stringify(event));
  const checksum = checksumOf(stamp, sequence, json);
  return `${stamp} - ${EVENT_TAG} ${sequence} ${checksum} ${json}${LINE_END}`;
}

/** Text from a config or from hardware can neither start a line nor pass for an event. */
export const messageLine = (stamp: string, message: string): string =>
  `${stamp} - ${escapeUnprintable(message).replaceAll(EVENT_TAG, '(EVENT)')}${LINE_END}`;
