import { randomInt } from 'node:crypto';
import { atSector, type Extent, type Partition, sectorBytes, signSector } from './disk.ts';

/** Where the parts of a FAT32 volume lie. */
export interface FatLayout {
  readonly sectorCount: number;
  readonly reservedSectors: number;
  readonly tableCount: number;
  readonly tableSectors: number;
  readonly clusterSectors: number;
  readonly rootCluster: number;
}

export const firstCluster = 2;
export const linkBytes = 4;
export const endOfChain = 0x0fff_ffff;
export const fixedMedia = 0xf8;

const informationSector = 1;
const backupBootSector = 6;

export function planLayout(sectorCount: number): FatLayout {
  // Only its count of clusters makes a volume FAT32. With these, 129 MiB is enough.
  const clusterSectors = 4;
  const tableBytes = (sectorCount / clusterSectors + firstCluster) * linkBytes;
  return {
    sectorCount,
    reservedSectors: 32,
    tableCount: 2,
    // Whole clusters, so that the data behind the tables is aligned to flash pages.
    tableSectors: Math.ceil(tableBytes / sectorBytes / clusterSectors) * clusterSectors,
    clusterSectors,
    rootCluster: firstCluster,
  };
}

export function clusterBytes(layout: FatLayout): number {
  return layout.clusterSectors * sectorBytes;
}

export function tableSector(layout: FatLayout, copy: number): number {
  return layout.reservedSectors + copy * layout.tableSectors;
}

export function clusterSector(layout: FatLayout, cluster: number): number {
  return tableSector(layout, layout.tableCount) + (cluster - firstCluster) * layout.clusterSectors;
}

export function clusterCount(layout: FatLayout): number {
  const dataSectors = layout.sectorCount - clusterSector(layout, firstCluster);
  return Math.floor(dataSectors / layout.clusterSectors);
}

/** The boot sector and the FSInfo sector, each with its backup. */
export function reservedSectors(
  layout: FatLayout,
  volume: { partition: Partition; label: string; usedClusters: number },
): Extent[] {
  const boot = bootSector(layout, volume.partition, volume.label);
  const information = Buffer.alloc(sectorBytes);
  information.write('RRaA', 0, 'latin1');
  information.write('rrAa', 484, 'latin1');
  information.writeUInt32LE(clusterCount(layout) - volume.usedClusters, 488);
  information.writeUInt32LE(firstCluster + volume.usedClusters - 1, 492); // the last one taken
  signSector(information);
  return [0, backupBootSector].flatMap((sector) => [
    atSector(sector, boot),
    atSector(sector + informationSector, information),
  ]);
}

export function parseLayout(sector: Buffer): FatLayout {
  const isFat32 =
    sector.length === sectorBytes &&
    sector.readUInt16LE(11) === sectorBytes &&
    sector.readUInt8(13) > 0 &&
    sector.toString('latin1', 82, 87) === 'FAT32';
  if (!isFat32) throw new Error('the image has no FAT32 volume');
  return {
    clusterSectors: sector.readUInt8(13),
    reservedSectors: sector.readUInt16LE(14),
    tableCount: sector.readUInt8(16),
    sectorCount: sector.readUInt32LE(32),
    tableSectors: sector.readUInt32LE(36),
    rootCluster: sector.readUInt32LE(44),
  };
}

function bootSector(layout: FatLayout, partition: Partition, label: string): Buffer {
  const sector = Buffer.alloc(sectorBytes);
  sector.set([0xeb, 0x58, 0x90], 0); // Drivers look for this jump, even where nothing boots.
  sector.write('MSWIN4.1', 3, 'latin1'); // The FAT specification's most compatible name.
  sector.writeUInt16LE(sectorBytes, 11);
  sector.writeUInt8(layout.clusterSectors, 13);
  sector.writeUInt16LE(layout.reservedSectors, 14);
  sector.writeUInt8(layout.tableCount, 16);
  sector.writeUInt8(fixedMedia, 21);
  sector.writeUInt16LE(63, 24); // sectors a track
  sector.writeUInt16LE(255, 26); // heads
  sector.writeUInt32LE(partition.firstSector, 28);
  sector.writeUInt32LE(layout.sectorCount, 32);
  sector.writeUInt32LE(layout.tableSectors, 36);
  sector.writeUInt32LE(layout.rootCluster, 44);
  sector.writeUInt16LE(informationSector, 48);
  sector.writeUInt16LE(backupBootSector, 50);
  sector.writeUInt8(0x80, 64); // drive number
  sector.writeUInt8(0x29, 66); // A serial number, a label and a type follow.
  sector.writeUInt32LE(randomInt(2 ** 32), 67);
  sector.write(`${label.padEnd(11)}FAT32   `, 71, 'latin1');
  sector.set([0xcd, 0x18, 0xeb, 0xfe], 90); // INT 18h sends a legacy BIOS on to its next disk.
  return signSector(sector);
}
