import { closeSync, openSync, readSync } from 'node:fs';
import type { ReadDisk } from './disk.ts';
import { FatReader, findByName } from './fat-reader.ts';
import { firstPartitionOffsetBytes } from './gpt.ts';

export interface StickFile {
  readonly name: string;
  readonly bytes: Buffer;
  /** False when the stick holds less of the file than its folder says. */
  readonly isWhole: boolean;
}

const programFolder = ['EFI', 'BOOT'];

/** Every file beside the program, and the program too; or those of a folder beside it. */
export function readStickFiles(imagePath: string, ...folder: string[]): StickFile[] {
  return withVolume(imagePath, (volume) =>
    volume.listFiles([...programFolder, ...folder]).map((file) => {
      const bytes = volume.readFile(file);
      return { name: file.name, bytes, isWhole: bytes.length === file.sizeBytes };
    }),
  );
}

/** One file beside the program, which a running machine may still be adding to. */
export function readStickFile(imagePath: string, name: string, fromByte = 0): Buffer | undefined {
  return withVolume(imagePath, (volume) => {
    const file = findByName(volume.listFiles(programFolder), name);
    return file && volume.readFile(file, fromByte);
  });
}

function withVolume<Result>(imagePath: string, use: (volume: FatReader) => Result): Result {
  const descriptor = openSync(imagePath, 'r');
  const read: ReadDisk = (offsetBytes, lengthBytes) => {
    const bytes = Buffer.alloc(lengthBytes);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, lengthBytes, offsetBytes));
  };
  try {
    const start = firstPartitionOffsetBytes(read);
    return use(new FatReader((offsetBytes, lengthBytes) => read(start + offsetBytes, lengthBytes)));
  } finally {
    closeSync(descriptor);
  }
}
