/** Text to bytes without TextEncoder, which QuickJS lacks. */

const BYTE_ORDER_MARK = '\uFEFF';
const REPLACEMENT = 0xfffd;
const BEYOND_ASCII = /[\u0080-\u{10FFFF}]/gu;

/** Each character outside ASCII becomes one `?`. */
export function encodeAscii(text: string): Uint8Array {
  const ascii = text.replace(BEYOND_ASCII, '?');
  const bytes = new Uint8Array(ascii.length);
  for (let index = 0; index < ascii.length; index++) bytes[index] = ascii.charCodeAt(index);
  return bytes;
}

/** Starts with a byte-order mark. */
export function encodeUtf16le(text: string): Uint8Array {
  const marked = BYTE_ORDER_MARK + text;
  // A typed array has the CPU's byte order, and every CPU that runs UEFI is little-endian.
  const units = new Uint16Array(marked.length);
  for (let index = 0; index < marked.length; index++) units[index] = marked.charCodeAt(index);
  return new Uint8Array(units.buffer);
}

/** Has no byte-order mark. Half a surrogate pair becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length + extraUtf8Bytes(text));
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const point = text.codePointAt(index) ?? REPLACEMENT;
    if (point < 0x80) {
      bytes[length++] = point;
      continue;
    }
    const sequence = utf8Sequence(point);
    bytes.set(sequence, length);
    length += sequence.length;
    if (point > 0xffff) index++;
  }
  return bytes;
}

/** Counted first, as a buffer for the worst case would take three times the heap. */
function extraUtf8Bytes(text: string): number {
  let extraBytes = 0;
  for (const [character] of text.matchAll(BEYOND_ASCII)) {
    extraBytes += utf8Sequence(character.codePointAt(0) ?? REPLACEMENT).length - character.length;
  }
  return extraBytes;
}

function utf8Sequence(point: number): number[] {
  if (point >= 0xd800 && point <= 0xdfff) return utf8Sequence(REPLACEMENT);
  const sixBits = (shift: number): number => 0x80 | ((point >> shift) & 0x3f);
  if (point < 0x800) return [0xc0 | (point >> 6), sixBits(0)];
  if (point < 0x10000) return [0xe0 | (point >> 12), sixBits(6), sixBits(0)];
  return [0xf0 | (point >> 18), sixBits(12), sixBits(6), sixBits(0)];
}
