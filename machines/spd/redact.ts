import { bytesOf, hexOf, SpdBytes } from './bytes.ts';
import { generationOf } from './decode.ts';

const DDR3_CRC = 126;

const SERIAL_OFFSETS = { DDR2: 95, DDR3: 122, DDR4: 325, DDR5: 517 } as const;

/** A dump with a blank serial number, whose checksum is as right or wrong as before. */
export function withoutSerialNumber(hex: string): string {
  const bytes = bytesOf(hex);
  const generation = generationOf(bytes);
  // In an unknown layout the serial number could be anywhere past the first bytes.
  if (!generation) return hexOf(bytes.fill(0, 64));
  const offset = SERIAL_OFFSETS[generation];
  const spd = new SpdBytes(bytes);
  const crcBefore = spd.crcOf(0, DDR3_CRC);
  bytes.fill(0, offset, offset + 4);
  if (generation === 'DDR3' && !spd.bits(0, 7, 7)) {
    const crc = spd.word(DDR3_CRC) ^ crcBefore ^ spd.crcOf(0, DDR3_CRC);
    if (bytes.length > DDR3_CRC + 1) bytes.set([crc & 0xff, crc >> 8], DDR3_CRC);
  }
  return hexOf(bytes);
}
