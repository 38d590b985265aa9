import type { Files } from '../platform.ts';
import { type FileHandle, type Firmware, OPEN, type Result } from './firmware.ts';
import { CRecord } from './record.ts';
import { type Causes, orThrow, STATUS } from './status.ts';

const CAUSES: Causes = {
  [STATUS.invalidParameter]: 'the disk does not allow that name',
  [STATUS.unsupported]: 'it is not an ordinary file',
  [STATUS.deviceError]: 'the disk does not answer',
  [STATUS.writeProtected]: 'the disk is read-only',
  [STATUS.volumeCorrupted]: "the disk's file system is damaged",
  [STATUS.volumeFull]: 'the disk is full',
  [STATUS.noMedia]: 'there is no disk',
  [STATUS.mediaChanged]: 'the disk was taken out',
  [STATUS.notFound]: 'there is no such file',
  [STATUS.accessDenied]: 'the file is read-only',
};

/** An EFI_FILE_INFO, with room for the longest name. */
const ENTRY = { attributes: 72, name: 80, bytes: 1024 } as const;
const IS_FOLDER = 0x10;

/** FAT's own limit. A damaged folder can run in a circle. */
const MOST_ENTRIES = 65_536;

const checked = (result: Result): number => orThrow(result, CAUSES);

const pathOf = (name: string): string => name.replaceAll('/', '\\');

/** No file stays open between calls, so a power cut or a pulled stick finds nothing unwritten. */
export function createUefiFiles(firmware: Firmware): Files {
  function using<Value>(opened: Result, use: (file: FileHandle) => Value): Value {
    const file = checked(opened);
    try {
      return use(file);
    } finally {
      firmware.closeFile(file);
    }
  }

  function create(name: string): Result {
    const parts = name.split('/');
    for (let depth = 1; depth < parts.length; depth++) {
      const folder = parts.slice(0, depth).join('\\');
      firmware.closeFile(checked(firmware.openFile(folder, OPEN.createFolder)));
    }
    return firmware.openFile(pathOf(name), OPEN.createFile);
  }

  function writeAt(file: FileHandle, offsetBytes: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const writtenBytes = checked(firmware.writeFile(file, offsetBytes, bytes));
    if (writtenBytes < bytes.length) checked(STATUS.volumeFull);
  }

  function size(name: string): number | undefined {
    const opened = firmware.openFile(pathOf(name), OPEN.toRead);
    if (opened === STATUS.notFound || opened === STATUS.noMedia) return undefined;
    return using(opened, (file) => checked(firmware.fileSize(file)));
  }

  /** Writes over the old contents and cuts afterwards, so that a full disk does not cost them. */
  function replace(file: FileHandle, bytes: Uint8Array): void {
    writeAt(file, 0, bytes);
    const isLonger = checked(firmware.fileSize(file)) > bytes.length;
    if (isLonger) checked(firmware.truncateFile(file, bytes.length));
    checked(firmware.flushFile(file));
  }

  function discard(name: string): void {
    const opened = firmware.openFile(pathOf(name), OPEN.createFile);
    if (opened >= 0) firmware.deleteFile(opened);
  }

  function namesIn(folder: FileHandle): string[] {
    const entry = new CRecord(ENTRY.bytes);
    const name = new Uint16Array(entry.bytes.buffer, ENTRY.name);
    const names: string[] = [];
    for (let count = 0; count < MOST_ENTRIES; count++) {
      const entryBytes = checked(firmware.readFolderEntry(folder, entry.bytes));
      if (entryBytes === 0) break;
      // An entry starts with its own size. A file's contents do not.
      if (entry.read64(0) > ENTRY.bytes) throw new Error("a file has the folder's name");
      if (entry.read32(ENTRY.attributes) & IS_FOLDER) continue;
      names.push(String.fromCharCode(...name.subarray(0, name.indexOf(0))));
    }
    return names;
  }

  return {
    size,
    list(folder) {
      const opened = firmware.openFile(pathOf(folder), OPEN.toRead);
      return opened === STATUS.notFound ? [] : using(opened, namesIn);
    },
    read: (name, offsetBytes, lengthBytes) =>
      using(firmware.openFile(pathOf(name), OPEN.toRead), (file) => {
        const leftBytes = checked(firmware.fileSize(file)) - offsetBytes;
        const bytes = new Uint8Array(Math.max(0, Math.min(lengthBytes, leftBytes)));
        if (bytes.length === 0) return bytes;
        return bytes.subarray(0, checked(firmware.readFile(file, offsetBytes, bytes)));
      }),
    write(name, bytes) {
      const isNew = size(name) === undefined;
      try {
        using(create(name), (file) => replace(file, bytes));
      } catch (error) {
        // Part of a report must not pass for the whole.
        if (isNew) discard(name);
        throw error;
      }
    },
    append: (name, bytes) =>
      using(create(name), (file) => {
        writeAt(file, checked(firmware.fileSize(file)), bytes);
        checked(firmware.flushFile(file));
      }),
  };
}
