import type { Files } from '../platform.ts';

export interface DiskOptions {
  /** What the folder holds at the start. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  readonly readOnly?: boolean;
  /** Of all files together. A write that passes it is torn: what fits is kept. */
  readonly capacityBytes?: number;
}

/** Files in memory. The two limits can be changed in the middle of a run. */
export class SimulatedFiles implements Files {
  readOnly: boolean;
  capacityBytes: number;
  /** Pieces are joined only when they are read, so that a long log appends in constant time. */
  readonly #files = new Map<string, { pieces: Uint8Array[]; sizeBytes: number }>();

  constructor({ files = {}, readOnly = false, capacityBytes = Infinity }: DiskOptions = {}) {
    this.readOnly = readOnly;
    this.capacityBytes = capacityBytes;
    for (const [name, content] of Object.entries(files)) {
      const bytes = Buffer.from(content);
      this.#files.set(name, { pieces: [bytes], sizeBytes: bytes.length });
    }
  }

  names(): string[] {
    return [...this.#files.keys()];
  }

  list(folder: string): string[] {
    const paths = this.names().filter((name) => name.startsWith(`${folder}/`));
    return paths.map((path) => path.slice(folder.length + 1)).filter((name) => !name.includes('/'));
  }

  bytes(name: string): Buffer {
    const file = this.#files.get(name);
    if (!file) throw new Error('there is no such file');
    return Buffer.concat(file.pieces);
  }

  text(name: string, encoding: BufferEncoding = 'utf8'): string {
    return this.bytes(name).toString(encoding);
  }

  size(name: string): number | undefined {
    return this.#files.get(name)?.sizeBytes;
  }

  read(name: string, offsetBytes: number, lengthBytes: number): Uint8Array {
    return new Uint8Array(this.bytes(name).subarray(offsetBytes, offsetBytes + lengthBytes));
  }

  write(name: string, bytes: Uint8Array): void {
    if (!this.readOnly) this.#files.delete(name);
    this.append(name, bytes);
  }

  append(name: string, bytes: Uint8Array): void {
    if (this.readOnly) throw new Error('the disk is write-protected');
    const usedBytes = [...this.#files.values()].reduce((sum, file) => sum + file.sizeBytes, 0);
    const kept = Buffer.from(bytes.subarray(0, Math.max(0, this.capacityBytes - usedBytes)));
    const file = this.#files.get(name) ?? { pieces: [], sizeBytes: 0 };
    file.pieces.push(kept);
    file.sizeBytes += kept.length;
    this.#files.set(name, file);
    if (kept.length < bytes.length) throw new Error('the disk is full');
  }
}
