import { atSector, type Extent, type Partition, sectorBytes } from './disk.ts';
import { attributes, type DirectoryEntry, encodeEntry } from './fat-directory.ts';
import {
  clusterBytes,
  clusterCount,
  clusterSector,
  endOfChain,
  type FatLayout,
  firstCluster,
  fixedMedia,
  linkBytes,
  planLayout,
  reservedSectors,
  tableSector,
} from './fat-layout.ts';
import { chooseShortName, type ShortName } from './fat-names.ts';

export interface Folder {
  readonly [name: string]: Folder | Uint8Array;
}

export interface FormattedVolume {
  readonly extents: Extent[];
  readonly freeBytes: number;
}

/** Lays out a new FAT32 volume that holds `root`. The extents count from the start of the disk. */
export function formatVolume(partition: Partition, label: string, root: Folder): FormattedVolume {
  const layout = planLayout(partition.sectorCount);
  const data = new DataArea(layout);
  const labelEntry = { name: label, attributes: attributes.label, cluster: 0, sizeBytes: 0 };
  data.storeFolder(root, () => [[labelEntry, label.padEnd(11)]]);

  const { usedClusters, table } = data;
  const extents = [
    ...reservedSectors(layout, { partition, label, usedClusters }),
    ...Array.from({ length: layout.tableCount }, (_, copy) =>
      atSector(tableSector(layout, copy), table),
    ),
    ...data.extents,
  ];
  return {
    extents: extents.map(({ offsetBytes, bytes }) => ({
      offsetBytes: partition.firstSector * sectorBytes + offsetBytes,
      bytes,
    })),
    freeBytes: (clusterCount(layout) - usedClusters) * clusterBytes(layout),
  };
}

type NamedEntry = [DirectoryEntry, ShortName];

/** Hands out clusters in order, so that each file is one extent. */
class DataArea {
  readonly extents: Extent[] = [];
  private readonly links = [(endOfChain & ~0xff) | fixedMedia, endOfChain];
  private readonly time = new Date();

  constructor(private readonly layout: FatLayout) {}

  get usedClusters(): number {
    return this.links.length - firstCluster;
  }

  get table(): Buffer {
    const table = Buffer.alloc(this.links.length * linkBytes);
    for (const [cluster, link] of this.links.entries()) {
      table.writeUInt32LE(link, cluster * linkBytes);
    }
    return table;
  }

  /** `leadingEntries` are the label in the root, and `.` and `..` elsewhere. */
  storeFolder(folder: Folder, leadingEntries: (ownCluster: number) => NamedEntry[]): number {
    // Children point back to their folder, so it takes its clusters before they have theirs.
    const draft = this.encodeFolder(leadingEntries(0), Object.keys(folder).map(folderEntry));
    const cluster = this.allocate(draft.length);
    const children = Object.entries(folder).map(([name, child]) =>
      child instanceof Uint8Array
        ? this.storeFile(name, child)
        : this.storeSubfolder(name, child, cluster),
    );
    this.write(cluster, this.encodeFolder(leadingEntries(cluster), children));
    return cluster;
  }

  private storeSubfolder(name: string, folder: Folder, parentCluster: number): DirectoryEntry {
    const pointer = (dots: string, cluster: number): NamedEntry => [
      { ...folderEntry(dots), cluster: cluster === this.layout.rootCluster ? 0 : cluster },
      dots.padEnd(11),
    ];
    const cluster = this.storeFolder(folder, (ownCluster) => [
      pointer('.', ownCluster),
      pointer('..', parentCluster),
    ]);
    return { ...folderEntry(name), cluster };
  }

  private storeFile(name: string, bytes: Uint8Array): DirectoryEntry {
    const cluster = bytes.length === 0 ? 0 : this.allocate(bytes.length);
    if (cluster !== 0) this.write(cluster, bytes);
    return { name, attributes: attributes.file, cluster, sizeBytes: bytes.length };
  }

  private encodeFolder(leading: NamedEntry[], children: DirectoryEntry[]): Buffer {
    const taken = new Set<ShortName>();
    const named = children.map((entry): NamedEntry => {
      const shortName = chooseShortName(entry.name, taken);
      taken.add(shortName);
      return [entry, shortName];
    });
    return Buffer.concat(
      [...leading, ...named].map(([entry, shortName]) => encodeEntry(entry, shortName, this.time)),
    );
  }

  private allocate(sizeBytes: number): number {
    const count = Math.ceil(sizeBytes / clusterBytes(this.layout));
    if (this.usedClusters + count > clusterCount(this.layout)) {
      throw new Error('the files do not fit in the image');
    }
    const start = this.links.length;
    for (let next = start + 1; next < start + count; next++) this.links.push(next);
    this.links.push(endOfChain);
    return start;
  }

  private write(cluster: number, bytes: Uint8Array): void {
    this.extents.push(atSector(clusterSector(this.layout, cluster), bytes));
  }
}

function folderEntry(name: string): DirectoryEntry {
  return { name, attributes: attributes.folder, cluster: 0, sizeBytes: 0 };
}
