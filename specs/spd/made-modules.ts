/** SPDs of modules that do not exist, laid out by the standards. */

export interface Label {
  part?: string;
  /** Continuations and code. */
  maker?: [number, number];
  /** Changes by offset, made before the checksums. */
  patch?: Record<number, number[]>;
}

const word = (value: number) => [value & 0xff, value >> 8];
const words = (...values: number[]) => values.flatMap(word);
const ascii = (text: string, length: number) => [...Buffer.from(text.padEnd(length), 'latin1')];
const DATE_AND_SERIAL = [0x21, 0x07, 0x12, 0x34, 0xab, 0xcd];
const KINGSTON = [0x01, 0x98];

/** By long division, unlike the decoder's. */
function seal(bytes: Buffer, from: number, count: number, at = from + count): void {
  let rest = 0;
  for (const byte of [...bytes.subarray(from, from + count), 0, 0]) {
    for (let bit = 7; bit >= 0; bit--) {
      rest = rest * 2 + ((byte >> bit) & 1);
      if (rest > 0xffff) rest ^= 0x11021;
    }
  }
  bytes.writeUInt16LE(rest, at);
}

function laidOut(length: number, fields: Record<number, number[]>, patch = {}): Buffer {
  const bytes = Buffer.alloc(length);
  for (const [at, values] of [...Object.entries(fields), ...Object.entries<number[]>(patch)]) {
    bytes.set(values, Number(at));
  }
  return bytes;
}

/** 2 GiB, two ranks, 667 MT/s, 5-5-5-15, registered with ECC. */
export function ddr2({ part = 'RC2-667', patch }: Label = {}): Buffer {
  const fields = {
    0: [0x80, 8, 8, 14, 10, 0x61, 72, 0, 5, 0x30, 0, 2, 0, 8],
    17: [8, 0x38, 0, 1],
    27: [60, 0, 60, 45],
    64: [0x7f, 0x98],
    73: ascii(part, 18),
    93: DATE_AND_SERIAL,
  };
  const bytes = laidOut(256, fields, patch);
  bytes[63] = bytes.subarray(0, 63).reduce((sum, byte) => sum + byte);
  return bytes;
}

/** 8 GiB, two ranks, 1600 MT/s, 11-11-11-28, and XMP for 2133 MT/s. */
export function ddr3({ part = 'RC3-1600', maker = KINGSTON, patch }: Label = {}): Buffer {
  const fields = {
    0: [0x92, 0x13, 11, 2, 4, 0x21, 0, 9, 3, 0x11, 1, 8, 10, 0, 0xfc, 0, 110, 0, 110, 0, 110],
    21: [0x11, 0x18],
    117: [...maker, 0, ...DATE_AND_SERIAL],
    128: ascii(part, 18),
    176: [0x0c, 0x4a, 1, 0x13, 1, 8, 0, 0, 0x11, 0x2c, 8, 82, 0, 0, 0, 97, 90, 0, 0, 225],
    211: [-62],
  };
  const bytes = laidOut(256, fields, patch);
  seal(bytes, 0, bytes[0] & 0x80 ? 117 : 126, 126);
  return bytes;
}

/** 16 GiB, two ranks, 2666 MT/s, 19-19-19-43, a sensor, and XMP for 3600 MT/s. */
export function ddr4({ part = 'RC4-2666', maker = KINGSTON, patch }: Label = {}): Buffer {
  const fields = {
    0: [0x23, 0x11, 12, 3, 0x85, 0x21],
    12: [9, 3, 0x80, 0, 0, 0, 6, 13, 0xf8, 0x3f, 0, 0, 114, 114, 114, 0x11, 0],
    320: [...maker, 0, ...DATE_AND_SERIAL, ...ascii(part, 20), 0, 0x80, 0x2c],
    384: [0x0c, 0x4a, 1, 0x20],
    393: [0xa3, 0, 0, 5, 0, 0, 0, 0, 71, 84, 88, 0, 173],
    431: [-70],
  };
  const bytes = laidOut(512, fields, patch);
  seal(bytes, 0, 126);
  seal(bytes, 128, 126);
  return bytes;
}

/** 48 GiB, two ranks, 5600 MT/s, 46-45-45-90, XMP for 6400 MT/s and EXPO for 6000 MT/s. */
export function ddr5({ part = 'RC5-5600', maker = KINGSTON, patch }: Label = {}): Buffer {
  const fields = {
    0: [0x30, 0x10, 18, 2, 5, 0, 0x20],
    20: word(357),
    30: words(16000, 16000, 16000, 32000),
    234: [8, 0x22],
    512: [...maker, 0, ...DATE_AND_SERIAL, ...ascii(part, 30)],
    640: [0x0c, 0x4a, 0x30, 1],
    705: [0x28, 0, 0, 0, ...word(312), 0, 0, 0, 0, 0, 0, ...words(9984, 12168, 12168, 24960)],
    832: [...ascii('EXPO', 4), 0x10],
    842: [0x27, 0, 0, 0, ...words(333, 9990, 11988, 11988, 25308)],
  };
  const bytes = laidOut(1024, fields, patch);
  seal(bytes, 0, 510);
  seal(bytes, 704, 62);
  seal(bytes, 832, 126);
  return bytes;
}
