import { type ReadDisk, sectorBytes } from './disk.ts';
import { attributes, type DirectoryEntry, decodeEntries } from './fat-directory.ts';
import {
  clusterBytes,
  clusterCount,
  clusterSector,
  endOfChain,
  type FatLayout,
  firstCluster,
  linkBytes,
  parseLayout,
  tableSector,
} from './fat-layout.ts';

/**
 * Reads a FAT32 volume that may have lost power in mid-write. Where a chain of clusters breaks off,
 * loops or leaves the disk, a file is as much of it as can be reached.
 */
export class FatReader {
  private readonly layout: FatLayout;

  constructor(private readonly read: ReadDisk) {
    this.layout = parseLayout(read(0, sectorBytes));
    if (clusterCount(this.layout) < 1) throw new Error('the image has a volume without clusters');
  }

  /** The files of a folder, such as `['EFI', 'BOOT']`. None where it is missing. */
  listFiles(folderPath: readonly string[]): DirectoryEntry[] {
    let entries = this.readFolder(this.layout.rootCluster);
    for (const name of folderPath) {
      const folder = findByName(entries.filter(isFolder), name);
      entries = folder ? this.readFolder(folder.cluster) : [];
    }
    return entries.filter((entry) => !(entry.attributes & (attributes.folder | attributes.label)));
  }

  readFile(file: DirectoryEntry, fromByte = 0): Buffer {
    const step = clusterBytes(this.layout);
    const skippedClusters = Math.floor(fromByte / step);
    const clusters = this.chain(file.cluster).slice(
      skippedClusters,
      Math.ceil(file.sizeBytes / step),
    );
    const skippedBytes = skippedClusters * step;
    return this.readClusters(clusters).subarray(
      fromByte - skippedBytes,
      file.sizeBytes - skippedBytes,
    );
  }

  private readFolder(cluster: number): DirectoryEntry[] {
    return decodeEntries(this.readClusters(this.chain(cluster)));
  }

  /** Link by link, as a damaged volume may claim a table of gigabytes. */
  private chain(start: number): number[] {
    const tableStart = tableSector(this.layout, 0) * sectorBytes;
    const clusters = new Set<number>();
    let cluster = start;
    while (this.isInTable(cluster) && !clusters.has(cluster)) {
      clusters.add(cluster);
      const link = this.read(tableStart + cluster * linkBytes, linkBytes);
      cluster = link.length < linkBytes ? endOfChain : link.readUInt32LE() & endOfChain;
    }
    return [...clusters];
  }

  private isInTable(cluster: number): boolean {
    return cluster >= firstCluster && cluster < firstCluster + clusterCount(this.layout);
  }

  private readClusters(clusters: number[]): Buffer {
    const wholeBytes = clusterBytes(this.layout);
    const pieces: Buffer[] = [];
    for (const cluster of clusters) {
      const piece = this.read(clusterSector(this.layout, cluster) * sectorBytes, wholeBytes);
      pieces.push(piece);
      if (piece.length < wholeBytes) break;
    }
    return Buffer.concat(pieces);
  }
}

/** FAT ignores case. */
export function findByName(entries: DirectoryEntry[], name: string): DirectoryEntry | undefined {
  return entries.find((entry) => entry.name.toUpperCase() === name.toUpperCase());
}

function isFolder(entry: DirectoryEntry): boolean {
  return (entry.attributes & attributes.folder) !== 0;
}
