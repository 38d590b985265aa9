import { MIB } from '../../machines/memory/address.ts';
import { LARGEST_PIECE_BYTES } from './uploads.ts';

export const MOST_UNSENT_LOG_BYTES = MIB;

/** The part of the log that the server does not have yet. */
export class LogPieces {
  /** Of all that was ever added. */
  sizeBytes = 0;
  unsentBytes = 0;
  /** That of the oldest unsent piece. */
  number = 1;
  readonly #closed: Uint8Array[] = [];
  readonly #open = new Uint8Array(LARGEST_PIECE_BYTES);
  #openBytes = 0;

  /** True when a piece is full, or has been tried before. */
  get hasBacklog(): boolean {
    return this.#closed.length > 0;
  }

  /** Like a full disk, it keeps what fits and throws. */
  add(bytes: Uint8Array): void {
    const kept = bytes.subarray(0, MOST_UNSENT_LOG_BYTES - this.unsentBytes);
    for (let offset = 0; offset < kept.length; ) {
      const part = kept.subarray(offset, offset + LARGEST_PIECE_BYTES - this.#openBytes);
      this.#open.set(part, this.#openBytes);
      this.#openBytes += part.length;
      offset += part.length;
      if (this.#openBytes === LARGEST_PIECE_BYTES) this.#close();
    }
    this.sizeBytes += kept.length;
    this.unsentBytes += kept.length;
    if (kept.length < bytes.length) throw new Error('the server has taken none of it for too long');
  }

  /** The same bytes until `noteSent`, so that a retry mends a half-written piece. */
  oldest(): Uint8Array {
    return this.#closed[0] ?? this.#close();
  }

  noteSent(): void {
    this.unsentBytes -= this.#closed.shift()?.length ?? 0;
    this.number++;
  }

  #close(): Uint8Array {
    const piece = this.#open.slice(0, this.#openBytes);
    this.#closed.push(piece);
    this.#openBytes = 0;
    return piece;
  }
}
