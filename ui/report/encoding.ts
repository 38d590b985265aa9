/** A line at a time, straight into the bytes: see LazyList. */

import { escapeUnprintable } from '../../effects/log/line.ts';
import { LazyList } from './lazy-list.ts';
import type { Markup } from './markup.ts';

const BYTE_ORDER_MARK = '\uFEFF';
const LINE_END = '\r\n';

/** UTF-16LE, since every CPU that runs UEFI is little-endian. */
export const encodePage = (page: Markup): Uint8Array =>
  encodePieces(function* () {
    yield BYTE_ORDER_MARK;
    for (const line of linesOf(page)) yield line + LINE_END;
  }, Uint16Array);

function* linesOf({ lines }: Markup): Generator<string> {
  for (const part of lines) {
    if (typeof part === 'string') yield part;
    else yield* part;
  }
}

/** ASCII, with a line for each field and for each row. */
export const encodeJson = (data: object): Uint8Array =>
  encodePieces(function* () {
    for (const [index, [name, value]] of Object.entries(data).entries()) {
      yield `${index === 0 ? '{' : ','}\n  ${asJson(name)}: `;
      if (value instanceof LazyList && value.length > 0) yield* rowsAsJson(value);
      else yield asJson(value);
    }
    yield '\n}\n';
  }, Uint8Array);

const asJson = (value: unknown): string => escapeUnprintable(JSON.stringify(value));

function* rowsAsJson(rows: LazyList<unknown>): Generator<string> {
  for (let index = 0; index < rows.length; index++) {
    yield `${index === 0 ? '[' : ','}\n    ${asJson(rows.at(index))}`;
  }
  yield '\n  ]';
}

/** Reads the pieces twice: once to learn their length. */
function encodePieces(
  pieces: () => Iterable<string>,
  Units: Uint8ArrayConstructor | Uint16ArrayConstructor,
): Uint8Array {
  let length = 0;
  for (const piece of pieces()) length += piece.length;
  const units = new Units(length);
  let offset = 0;
  for (const piece of pieces()) {
    for (let index = 0; index < piece.length; index++) units[offset++] = piece.charCodeAt(index);
  }
  return new Uint8Array(units.buffer);
}
