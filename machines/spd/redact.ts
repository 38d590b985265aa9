import { hexOf, SpdBytes } from './bytes.ts';

const DDR3 = 0x0b;
const DDR3_CRC = 126;

/** By the value of byte 2. */
const SERIAL_OFFSETS: Readonly<Record<number, number>> = { 8: 95, [DDR3]: 122, 12: 325, 18: 517 };

/** A dump with a blank serial number, whose checksum is as right or wrong as before. */
export function withoutSerialNumber(hex: string): string {
  const bytes = Uint8Array.from(hex.match(/../g) ?? [], (digits) => Number.parseInt(digits, 16));
  const offset = SERIAL_OFFSETS[bytes[2] ?? 0];
  // In an unknown layout the serial number could be anywhere past the first bytes.
  if (offset === undefined) return hexOf([...bytes.fill(0, 64)]);
  const spd = new SpdBytes(bytes);
  const crcBefore = spd.crcOf(0, DDR3_CRC);
  bytes.fill(0, offset, offset + 4);
  if (bytes[2] === DDR3 && !spd.bits(0, 7, 7)) {
    const crc = spd.word(DDR3_CRC) ^ crcBefore ^ spd.crcOf(0, DDR3_CRC);
    if (bytes.length > DDR3_CRC + 1) bytes.set([crc & 0xff, crc >> 8], DDR3_CRC);
  }
  return hexOf([...bytes]);
}
