import type { Files } from '../platform.ts';
import { encodeAscii } from '../text/encode.ts';
import { LINE_END } from './line.ts';

export const MOST_PENDING_BYTES = 256 * 1024;

/** A retry starts small, so that a stick that still refuses costs little. */
const PROBE_BYTES = 512;
const LINE_FEED = 0x0a;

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
      this.#skipWhatArrived();
      return (error as Error).message;
    }
  }

  #writePiece(): void {
    this.#sizeBytes ??= this.#findEnd();
    const piece = this.#failing ? this.#pending.slice(0, PROBE_BYTES) : this.#pending;
    this.files.append(this.name, encodeAscii(piece));
    this.#advance(piece.length);
    this.#failing = false;
  }

  #findEnd(): number {
    const sizeBytes = this.files.size(this.name) ?? 0;
    if (sizeBytes > 0 && this.files.read(this.name, sizeBytes - 1, 1)[0] !== LINE_FEED) {
      this.#pending = LINE_END + this.#pending;
    }
    return sizeBytes;
  }

  #advance(writtenBytes: number): void {
    this.#sizeBytes = (this.#sizeBytes ?? 0) + writtenBytes;
    this.#pending = this.#pending.slice(writtenBytes);
  }

  /** A full disk keeps the start of a write, so the retry goes on from that very byte. */
  #skipWhatArrived(): void {
    if (this.#sizeBytes === undefined) return;
    try {
      const arrivedBytes = (this.files.size(this.name) ?? 0) - this.#sizeBytes;
      if (arrivedBytes >= 0 && arrivedBytes <= this.#pending.length) this.#advance(arrivedBytes);
      else this.#sizeBytes = undefined;
    } catch {
      this.#sizeBytes = undefined;
    }
  }

  /** The oldest lines say what ran, and the newest how it ended. */
  #dropMiddle(): void {
    const keptBytes = MOST_PENDING_BYTES / 4;
    const headEnd = this.#pending.lastIndexOf('\n', keptBytes) + 1;
    const tailStart = this.#pending.indexOf('\n', this.#pending.length - keptBytes) + 1;
    this.#pending = this.#pending.slice(0, headEnd) + this.#pending.slice(tailStart);
  }
}
