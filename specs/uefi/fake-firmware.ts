import { type Firmware, OPEN } from '../../effects/uefi/firmware.ts';
import { STATUS } from '../../effects/uefi/status.ts';

/** A firmware with only these functions. A call to any other fails the spec. */
export const firmwareWith = (functions: Partial<Firmware>): Firmware => functions as Firmware;

export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Behaves as EDK2's FAT driver does: a write that does not fit changes nothing. */
export class FakeDisk {
  readonly files = new Map<string, Buffer>();
  readonly folders = new Set<string>(['']);
  readonly openPaths: string[] = [];
  readonly unflushed = new Set<string>();
  largestFileBytes = Infinity;

  readonly firmware = firmwareWith({
    openFile: (path, purpose) => {
      if (!this.folders.has(path.split('\\').slice(0, -1).join('\\'))) return STATUS.notFound;
      if (purpose === OPEN.createFolder) this.folders.add(path);
      else if (!this.files.has(path)) {
        if (purpose === OPEN.toRead) return STATUS.notFound;
        this.files.set(path, Buffer.alloc(0));
      }
      return this.openPaths.push(path) - 1;
    },
    closeFile: (file) => this.openPaths.splice(file, 1).length,
    deleteFile: (file) => Number(this.files.delete(this.openPaths.splice(file, 1).join())),
    fileSize: (file) => this.contents(file).length,
    readFile: (file, offsetBytes, bytes) => this.contents(file).copy(bytes, 0, offsetBytes),
    writeFile: (file, offsetBytes, bytes) => {
      const end = offsetBytes + bytes.length;
      if (end > this.largestFileBytes) return STATUS.volumeFull;
      const old = this.contents(file);
      this.change(file, Buffer.concat([old.subarray(0, offsetBytes), bytes, old.subarray(end)]));
      return bytes.length;
    },
    truncateFile: (file, sizeBytes) => {
      this.change(file, this.contents(file).subarray(0, sizeBytes));
      return 0;
    },
    flushFile: (file) => Number(this.unflushed.delete(String(this.openPaths[file]))),
  });

  private contents(file: number): Buffer {
    const contents = this.files.get(String(this.openPaths[file]));
    if (!contents) throw new Error(`File ${file} is not open`);
    return contents;
  }

  private change(file: number, contents: Buffer): void {
    this.files.set(String(this.openPaths[file]), contents);
    this.unflushed.add(String(this.openPaths[file]));
  }
}
