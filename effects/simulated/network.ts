/**
 * A TFTP server in memory, which never tells a file's size.
 *
 * Fault model: at any moment it may be silent, refuse, or be slow. An upload empties its file when
 * it starts, and one that the server falls silent in leaves half of the file behind.
 */
import type { Network, Transfer } from '../network/network.ts';
import type { Clock } from '../platform.ts';

export type ServerMood = 'well' | 'slow' | 'silent' | 'refusing';

export interface ServerOptions {
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  readonly mac?: string;
  /** The folder of the boot file. */
  readonly folder?: string;
  readonly moodAt?: (nowMs: number) => ServerMood;
  readonly mayWrite?: (path: string) => boolean;
}

const BLOCK_BYTES = 512;
const BLOCK_MS = { well: 1, slow: 200 };
const TIMEOUT_MS = 6000;
const SILENCE = 'the server does not answer';

export class SimulatedNetwork implements Network {
  readonly ip = '192.0.2.10';
  readonly serverIp = '192.0.2.1';
  readonly mac: string;
  readonly folder: string;
  readonly files: Map<string, Buffer>;
  readonly downloads: { path: string; atMs: number }[] = [];
  /** Those that arrived whole. */
  readonly uploads: { serverIp: string; path: string; bytes: Buffer; atMs: number }[] = [];

  constructor(
    private readonly options: ServerOptions,
    private readonly clock: Clock,
  ) {
    const { files = {}, mac = '02:00:00:00:00:01', folder = '' } = options;
    this.mac = mac;
    this.folder = folder;
    this.files = new Map(Object.entries(files).map(([path, data]) => [path, Buffer.from(data)]));
  }

  download(path: string, mostBytes: number): ReturnType<Network['download']> {
    this.downloads.push({ path, atMs: this.clock.nowMs() });
    if (this.#mood() === 'silent') {
      this.clock.idle(TIMEOUT_MS);
      throw new Error(SILENCE);
    }
    const bytes = this.files.get(path);
    if (!bytes) return 'absent';
    return bytes.length > mostBytes ? 'tooLarge' : new Uint8Array(bytes);
  }

  upload(serverIp: string, path: string, contents: Uint8Array): Transfer {
    const mood = this.#mood();
    const startMs = this.clock.nowMs();
    const bytes = Buffer.from(contents);
    const isRefused = mood === 'refusing' || this.options.mayWrite?.(path) === false;
    let isCut = mood === 'silent';
    if (!isRefused && !isCut) this.files.set(path, bytes.subarray(0, bytes.length / 2));
    const blockCount = 2 + Math.floor(bytes.length / BLOCK_BYTES);
    const endMs = startMs + blockCount * BLOCK_MS[mood === 'slow' ? mood : 'well'];
    return {
      poll: () => {
        const atMs = this.clock.nowMs();
        isCut ||= this.#mood() === 'silent';
        if (isCut) return atMs < startMs + TIMEOUT_MS ? undefined : { cause: SILENCE };
        if (isRefused) return { cause: 'the server refuses it', refused: true };
        if (atMs < endMs) return undefined;
        this.files.set(path, bytes);
        this.uploads.push({ serverIp, path, bytes, atMs });
        return 'done';
      },
      end() {},
    };
  }

  #mood(): ServerMood {
    return this.options.moodAt?.(this.clock.nowMs()) ?? 'well';
  }
}
