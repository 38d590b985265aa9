import { decodeUtf8 } from '../text/decode.ts';

export const LONGEST_LINE_BYTES = 1024 * 1024;

const LINE_FEED = 0x0a;

/** As it reads in UTF-8, and in either order of UTF-16. */
const BYTE_ORDER_MARK = /^(?:\uFEFF|\xFF\xFE|\xFE\xFF)/;

export interface Line {
  /** From 1. */
  readonly number: number;
  /** Without its line end. Undefined for a line that is too long. */
  readonly text: string | undefined;
}

/**
 * Cuts a stream of bytes into lines. A log is ASCII, so dropping the zero bytes reads UTF-16 in
 * either order, and also a file that an editor turned into UTF-16 before a later boot added to it.
 */
export class LineSplitter {
  #pieces: string[] = [];
  #lengthBytes = 0;
  #number = 1;

  /** A long line is told at once, and the rest of it is skipped. */
  *push(chunk: Uint8Array): Generator<Line> {
    for (let start = 0; start < chunk.length; ) {
      const feed = chunk.indexOf(LINE_FEED, start);
      const piece = chunk.subarray(start, feed < 0 ? chunk.length : feed);
      const wasShort = this.#isShort;
      this.#lengthBytes += piece.length;
      if (this.#isShort) this.#pieces.push(decodeUtf8(piece).replaceAll('\0', ''));
      else if (wasShort) yield { number: this.#number, text: undefined };
      if (feed < 0) return;
      yield* this.#closeLine();
      start = feed + 1;
    }
  }

  *end(): Generator<Line> {
    if (this.#lengthBytes > 0) yield* this.#closeLine();
  }

  get #isShort(): boolean {
    return this.#lengthBytes <= LONGEST_LINE_BYTES;
  }

  *#closeLine(): Generator<Line> {
    if (this.#isShort) {
      const text = this.#pieces.join('').replace(BYTE_ORDER_MARK, '').trimEnd();
      yield { number: this.#number, text };
    }
    this.#pieces = [];
    this.#lengthBytes = 0;
    this.#number++;
  }
}
