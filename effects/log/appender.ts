import type { Files } from '../platform.ts';
import { fromCodeUnits } from '../text/decode.ts';
import { encodeAscii } from '../text/encode.ts';
import { LINE_END } from './line.ts';

export const MOST_PENDING_BYTES = 256 * 1024;

/** A retry starts small, so that a stick that still refuses costs little. */
const PROBE_BYTES = 512;
const LINE_FEED = 0x0a;

/** More than a line's number and checksum. */
const COMPARED_BYTES = 256;

/** Adds lines to the end of a file that may be torn, full or read-only. It only ever appends. */
export class Appender {
  #pending = '';
  /** Undefined until the end of the file has been looked at. */
  #sizeBytes?: number;
  #failing = false;

  constructor(
    private readonly files: Files,
    private readonly name: string,
  ) {}

  get failing(): boolean {
    return this.#failing;
  }

  add(line: string): void {
    this.#pending += line;
    if (this.#failing && this.#pending.length > MOST_PENDING_BYTES) this.#dropMiddle();
  }

  /** Returns the cause of a failure. What was not written stays pending. */
  write(): string | undefined {
    try {
      while (this.#pending !== '') this.#writePiece();
      return undefined;
    } catch (error) {
      this.#failing = true;
      try {
        this.#findEnd();
      } catch {
        // The retry looks again.
      }
      return (error as Error).message;
    }
  }

  #writePiece(): void {
    const wasFound = this.#failing || this.#sizeBytes === undefined ? this.#findEnd() : true;
    const piece = this.#failing ? this.#pending.slice(0, PROBE_BYTES) : this.#pending;
    if (!wasFound) this.#sizeBytes ??= 0;
    this.files.append(this.name, encodeAscii(piece));
    if (!wasFound) this.#sizeBytes = 0;
    this.#advance(piece.length);
    this.#failing = false;
  }

  /**
   * A write that failed may have arrived in part, and the retry goes on from that very byte. A file
   * that cannot be found changes nothing, as its stick may come back.
   */
  #findEnd(): boolean {
    const sizeBytes = this.files.size(this.name);
    if (sizeBytes === undefined) return false;
    const arrivedBytes = sizeBytes - (this.#sizeBytes ?? Infinity);
    if (arrivedBytes !== 0 && sizeBytes > 0) {
      const isPossible = arrivedBytes > 0 && arrivedBytes <= this.#pending.length;
      const tailBytes = isPossible ? Math.min(COMPARED_BYTES, arrivedBytes) : 1;
      const tail = this.files.read(this.name, sizeBytes - tailBytes, tailBytes);
      const isOurs = isPossible && this.#pending.endsWith(fromCodeUnits(tail), arrivedBytes);
      if (isOurs) this.#advance(arrivedBytes);
      else if (tail.at(-1) !== LINE_FEED) this.#pending = LINE_END + this.#pending;
    }
    this.#sizeBytes = sizeBytes;
    return true;
  }

  #advance(writtenBytes: number): void {
    this.#sizeBytes = (this.#sizeBytes ?? 0) + writtenBytes;
    this.#pending = this.#pending.slice(writtenBytes);
  }

  /** The oldest lines say what ran, and the newest how it ended. */
  #dropMiddle(): void {
    const keptBytes = MOST_PENDING_BYTES / 4;
    const headEnd = this.#pending.lastIndexOf('\n', keptBytes) + 1;
    const tailStart = this.#pending.indexOf('\n', this.#pending.length - keptBytes) + 1;
    this.#pending = this.#pending.slice(0, headEnd) + this.#pending.slice(tailStart);
  }
}
