import { closeSync, ftruncateSync, openSync, renameSync, rmSync, writeSync } from 'node:fs';
import { type Extent, sectorBytes } from './disk.ts';
import { type Folder, formatVolume } from './fat-writer.ts';
import { partitionTables, planPartition } from './gpt.ts';

export const stickBytes = 256 * 2 ** 20;

/** The tree of a stick whose program folder, where firmware looks for a program, has `files`. */
export function bootableTree(files: Folder): Folder {
  return { EFI: { BOOT: files } };
}

/** Writes a sparse disk image. An earlier file of that name stays until the new one is whole. */
export function writeStick(path: string, root: Folder): { freeBytes: number } {
  const diskSectors = stickBytes / sectorBytes;
  const partition = planPartition(diskSectors);
  const { extents, freeBytes } = formatVolume(partition, 'ROWCALL', root);
  const draftPath = `${path}.${process.pid}.part`;
  try {
    writeExtents(draftPath, [...partitionTables(diskSectors, partition, 'Rowcall'), ...extents]);
    renameSync(draftPath, path);
  } finally {
    rmSync(draftPath, { force: true });
  }
  return { freeBytes };
}

function writeExtents(path: string, extents: Extent[]): void {
  const descriptor = openSync(path, 'wx');
  try {
    ftruncateSync(descriptor, stickBytes);
    for (const { offsetBytes, bytes } of extents) {
      // A disk that fills up takes part of a write, and only refuses the next.
      for (let done = 0; done < bytes.length; ) {
        done += writeSync(descriptor, bytes, done, bytes.length - done, offsetBytes + done);
      }
    }
  } finally {
    closeSync(descriptor);
  }
}
