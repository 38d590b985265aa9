import { KIB, MIB } from '../../machines/memory/address.ts';
import { LARGEST_CONFIG_BYTES } from '../config/read.ts';
import { LOG_NAME } from '../log/writer.ts';
import type { Files } from '../platform.ts';
import { LogPieces } from './log-pieces.ts';
import type { Network } from './network.ts';

/** Nearly every file fits the first. */
const DOWNLOAD_ROOMS = [64 * KIB, LARGEST_CONFIG_BYTES];
const MOST_UNSENT_BYTES = MIB;

type Download = ReturnType<Network['download']> | Error;

/** The program's folder on a TFTP server. Reads are downloads; what is written waits for upload. */
export class ServerFiles implements Files {
  readonly log = new LogPieces();
  /** By name, oldest first. */
  readonly unsent = new Map<string, Uint8Array>();
  readonly #writtenSizes = new Map<string, number>();
  readonly #downloads = new Map<string, Download>();
  /** Each download from a silent server costs the firmware's whole time-out, so one is enough. */
  #silence?: Error;
  #isSealed = false;

  constructor(private readonly network: Network) {}

  /** Downloads block. These files are fetched now and kept, and all others count as absent. */
  seal(names: readonly string[]): void {
    this.#downloads.clear();
    if (!this.#silence) for (const name of names) this.#fetch(name);
    this.#isSealed = true;
  }

  size(name: string): number | undefined {
    if (name === LOG_NAME) return this.log.sizeBytes;
    const download = this.#fetch(name);
    if (download instanceof Error) throw download;
    if (download === 'absent') return this.#writtenSizes.get(name);
    return download === 'tooLarge' ? LARGEST_CONFIG_BYTES + 1 : download.length;
  }

  read(name: string, offsetBytes: number, lengthBytes: number): Uint8Array {
    const download = this.#fetch(name);
    if (!(download instanceof Uint8Array)) throw new Error('it cannot be read from the server');
    return download.subarray(offsetBytes, offsetBytes + lengthBytes);
  }

  write(name: string, bytes: Uint8Array): void {
    if (/\.(cfg|bak)$/.test(name)) throw new Error('the config is changed on the server');
    this.unsent.delete(name);
    this.requireRoom(bytes.length);
    this.keep(name, bytes);
  }

  append(name: string, bytes: Uint8Array): void {
    if (name === LOG_NAME) {
      this.log.add(bytes);
      return;
    }
    const start = this.unsent.get(name) ?? new Uint8Array();
    const whole = new Uint8Array(start.length + bytes.length);
    whole.set(start);
    whole.set(bytes, start.length);
    this.write(name, whole);
  }

  /** An empty queue takes any size, since those bytes are in the heap already. */
  requireRoom(sizeBytes: number): void {
    const usedBytes = [...this.unsent.values()].reduce((sum, { length }) => sum + length, 0);
    if (usedBytes > 0 && usedBytes + sizeBytes > MOST_UNSENT_BYTES) {
      throw new Error('earlier files still wait for the server');
    }
  }

  keep(name: string, bytes: Uint8Array): void {
    this.unsent.set(name, bytes);
    this.#writtenSizes.set(name, bytes.length);
  }

  #fetch(name: string): Download {
    const known = this.#downloads.get(name);
    if (known || this.#isSealed) return known ?? 'absent';
    const download = this.#silence ?? this.#download(name);
    this.#downloads.set(name, download);
    return download;
  }

  #download(name: string): Download {
    try {
      for (const roomBytes of DOWNLOAD_ROOMS) {
        const download = this.network.download(this.network.folder + name, roomBytes);
        if (download !== 'tooLarge') return download;
      }
      return 'tooLarge';
    } catch (error) {
      this.#silence = error as Error;
      return this.#silence;
    }
  }
}
