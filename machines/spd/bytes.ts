import { hexDigits } from '../memory/address.ts';

const CRC_POLYNOMIAL = 0x1021;

/** The fields of an SPD. Past the end every byte is 0, so no dump can make a decoder throw. */
export class SpdBytes {
  constructor(private readonly bytes: Uint8Array) {}

  at(offset: number): number {
    return this.bytes[offset] ?? 0;
  }

  bits(offset: number, highest: number, lowest: number): number {
    return (this.at(offset) >> lowest) & ((2 << (highest - lowest)) - 1);
  }

  signed(offset: number): number {
    return (this.at(offset) << 24) >> 24;
  }

  /** Low byte first. */
  word(offset: number): number {
    return this.at(offset) | (this.at(offset + 1) << 8);
  }

  /** Empty unless all of them are there. */
  slice(offset: number, count: number): number[] {
    const found = [...this.bytes.subarray(offset, offset + count)];
    return found.length === count ? found : [];
  }

  crcOf(offset: number, count: number): number {
    let crc = 0;
    for (let index = offset; index < offset + count; index++) {
      crc ^= this.at(index) << 8;
      for (let bit = 0; bit < 8; bit++) {
        crc = ((crc << 1) ^ (crc & 0x8000 ? CRC_POLYNOMIAL : 0)) & 0xffff;
      }
    }
    return crc;
  }

  /** Whether the CRC-16 of `count` bytes equals the one that is stored, by default right after. */
  hasCrc(offset: number, count: number, storedAt = offset + count): boolean {
    return storedAt + 2 <= this.bytes.length && this.crcOf(offset, count) === this.word(storedAt);
  }
}

export const hexOf = (bytes: Iterable<number>): string =>
  Array.from(bytes, (byte) => hexDigits(byte, 2)).join('');

export const bytesOf = (hex: string): Uint8Array =>
  Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
