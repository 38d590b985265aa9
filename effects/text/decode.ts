/** Bytes to text without TextDecoder, which QuickJS lacks. */

/** Few enough for one call's arguments. */
const CHUNK_UNITS = 4096;
const SAMPLE_BYTES = 65_536;

/** Windows-1252 from 0x80 to 0x9F. Above that it equals Unicode. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** A well-formed UTF-8 sequence of two, three or four bytes; failing that, one byte of the above. */
const ENCODED_CHARACTER = new RegExp(
  [
    '[\xC2-\xDF][\x80-\xBF]',
    '(?:\xE0[\xA0-\xBF]|\xED[\x80-\x9F]|[\xE1-\xEC\xEE\xEF][\x80-\xBF])[\x80-\xBF]',
    '(?:\xF0[\x90-\xBF]|\xF4[\x80-\x8F]|[\xF1-\xF3][\x80-\xBF])[\x80-\xBF]{2}',
    '[\x80-\x9F]',
  ].join('|'),
  'g',
);

/**
 * Reads UTF-8, or UTF-16 in either order, with or without a byte-order mark. It never fails: a byte
 * that is not UTF-8 is taken for Windows-1252, which leaves the ASCII in any code page intact.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = [...decodePieces(bytes)].join('');
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

/** As `decodeText`, with any mark left in. A large file never lies in the heap as one text. */
export function decodePieces(bytes: Uint8Array): Iterable<string> {
  const order = utf16Order(bytes);
  return order ? utf16Pieces(bytes, order) : utf8Pieces(bytes);
}

export const decodeUtf8 = (bytes: Uint8Array): string => [...utf8Pieces(bytes)].join('');

/** Leaves the scan to the regular-expression engine, which is much quicker than a loop in QuickJS. */
function* utf8Pieces(bytes: Uint8Array): Generator<string> {
  for (let start = 0; start < bytes.length; ) {
    const end = nextCharacterStart(bytes, start + CHUNK_UNITS);
    yield fromCodeUnits(bytes.subarray(start, end)).replace(ENCODED_CHARACTER, decodeCharacter);
    start = end;
  }
}

/** Steps over the at most three continuation bytes of a UTF-8 sequence. */
function nextCharacterStart(bytes: Uint8Array, offset: number): number {
  let start = offset;
  while (start < offset + 3 && ((bytes[start] ?? 0) & 0xc0) === 0x80) start++;
  return start;
}

function decodeCharacter(sequence: string): string {
  const lead = sequence.charCodeAt(0);
  if (sequence.length === 1) return WINDOWS_1252.charAt(lead - 0x80);
  let point = lead & (0x7f >> sequence.length);
  for (let index = 1; index < sequence.length; index++) {
    point = (point << 6) | (sequence.charCodeAt(index) & 0x3f);
  }
  return String.fromCodePoint(point);
}

type ByteOrder = 'little' | 'big';

export const isUtf16 = (bytes: Uint8Array): boolean => utf16Order(bytes) !== undefined;

function utf16Order(bytes: Uint8Array): ByteOrder | undefined {
  const sample = fromCodeUnits(bytes.subarray(0, SAMPLE_BYTES));
  if (sample.startsWith('\xFF\xFE')) return 'little';
  if (sample.startsWith('\xFE\xFF')) return 'big';
  // Without a mark, a run of ASCII gives UTF-16 away: every other byte is zero.
  const offset = sample.search(/(?:[ -~]\0){3}/);
  if (offset < 0) return undefined;
  return offset % 2 === 0 ? 'little' : 'big';
}

function* utf16Pieces(bytes: Uint8Array, order: ByteOrder): Generator<string> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const unitCount = Math.floor(bytes.length / 2);
  for (let start = 0; start < unitCount; start += CHUNK_UNITS) {
    const units = new Uint16Array(Math.min(CHUNK_UNITS, unitCount - start));
    for (let index = 0; index < units.length; index++) {
      units[index] = view.getUint16((start + index) * 2, order === 'little');
    }
    yield fromCodeUnits(units);
  }
}

export function fromCodeUnits(units: Uint8Array | Uint16Array): string {
  const chunks: string[] = [];
  for (let start = 0; start < units.length; start += CHUNK_UNITS) {
    chunks.push(
      Reflect.apply(String.fromCharCode, null, units.subarray(start, start + CHUNK_UNITS)),
    );
  }
  return chunks.join('');
}
