import { joinHalves } from '../../machines/memory/address.ts';

/** Bytes that a host function fills with a little-endian C structure. */
export class CRecord {
  readonly bytes: Uint8Array;
  readonly #view: DataView;

  constructor(sizeBytes: number) {
    this.bytes = new Uint8Array(sizeBytes);
    this.#view = new DataView(this.bytes.buffer);
  }

  read8(offset: number): number {
    return this.#view.getUint8(offset);
  }

  read16(offset: number): number {
    return this.#view.getUint16(offset, true);
  }

  read32(offset: number): number {
    return this.#view.getUint32(offset, true);
  }

  /** Exact below 2^53. */
  read64(offset: number): number {
    return joinHalves(this.read32(offset), this.read32(offset + 4));
  }
}
