import { randomUUID } from 'node:crypto';
import CRC32 from 'crc-32';
import {
  atSector,
  type Extent,
  type Partition,
  type ReadDisk,
  sectorBytes,
  signSector,
} from './disk.ts';

// Windows and macOS hide an EFI System Partition. They mount this type, and firmware boots from
// any FAT partition of a removable disk.
const basicDataType = 'ebd0a0a2-b9e5-4433-87c0-68b6b72699c7';

const signature = 'EFI PART';
const headerBytes = 92;
const entryCount = 128;
const entryBytes = 128;
const tableSectors = (entryCount * entryBytes) / sectorBytes;
const alignmentSectors = 2 ** 20 / sectorBytes;

/** The largest partition that leaves room for both tables and starts and ends on a whole MiB. */
export function planPartition(diskSectors: number): Partition {
  const end = Math.floor((diskSectors - tableSectors - 1) / alignmentSectors) * alignmentSectors;
  return { firstSector: alignmentSectors, sectorCount: end - alignmentSectors };
}

/** A protective MBR, and the primary and backup GPT, for a disk of one partition. */
export function partitionTables(diskSectors: number, partition: Partition, name: string): Extent[] {
  const table = entryTable(partition, name);
  const diskId = guid(randomUUID());
  const lastSector = diskSectors - 1;
  const backupTableSector = lastSector - tableSectors;

  const copyAt = (ownSector: number, otherSector: number, tableSector: number): Extent[] => {
    const header = Buffer.alloc(headerBytes);
    header.write(signature, 0, 'latin1');
    header.writeUInt32LE(0x0001_0000, 8); // revision 1.0
    header.writeUInt32LE(headerBytes, 12);
    header.writeBigUInt64LE(BigInt(ownSector), 24);
    header.writeBigUInt64LE(BigInt(otherSector), 32);
    header.writeBigUInt64LE(BigInt(2 + tableSectors), 40); // first usable sector
    header.writeBigUInt64LE(BigInt(backupTableSector - 1), 48); // last usable sector
    diskId.copy(header, 56);
    header.writeBigUInt64LE(BigInt(tableSector), 72);
    header.writeUInt32LE(entryCount, 80);
    header.writeUInt32LE(entryBytes, 84);
    header.writeInt32LE(CRC32.buf(table), 88);
    header.writeInt32LE(CRC32.buf(header), 16);
    return [atSector(ownSector, header), atSector(tableSector, table)];
  };

  return [
    atSector(0, protectiveMbr(diskSectors)),
    ...copyAt(1, lastSector, 2),
    ...copyAt(lastSector, 1, backupTableSector),
  ];
}

export function firstPartitionOffsetBytes(read: ReadDisk): number {
  const header = read(sectorBytes, headerBytes);
  if (header.length < headerBytes || header.toString('latin1', 0, 8) !== signature) {
    throw new Error('the image has no GUID partition table');
  }
  const entry = read(offsetAt(header, 72), entryBytes);
  if (entry.length < entryBytes) throw new Error('the image ends within its partition table');
  return offsetAt(entry, 32);
}

function offsetAt(record: Buffer, field: number): number {
  const sector = record.readBigUInt64LE(field);
  if (sector >= 2 ** 32) throw new Error('the image has a damaged partition table');
  return Number(sector) * sectorBytes;
}

function protectiveMbr(diskSectors: number): Buffer {
  const sector = Buffer.alloc(sectorBytes);
  const entry = sector.subarray(446);
  entry.set([0x00, 0x02, 0x00], 1); // cylinder, head and sector of the GPT header
  entry.writeUInt8(0xee, 4); // type
  entry.set([0xff, 0xff, 0xff], 5); // the end, out of reach of such addresses
  entry.writeUInt32LE(1, 8);
  entry.writeUInt32LE(diskSectors - 1, 12);
  return signSector(sector);
}

function entryTable({ firstSector, sectorCount }: Partition, name: string): Buffer {
  const table = Buffer.alloc(entryCount * entryBytes);
  guid(basicDataType).copy(table, 0);
  guid(randomUUID()).copy(table, 16);
  table.writeBigUInt64LE(BigInt(firstSector), 32);
  table.writeBigUInt64LE(BigInt(firstSector + sectorCount - 1), 40);
  table.write(name, 56, 'utf16le');
  return table;
}

/** UEFI stores the first three fields of a GUID little-endian. */
function guid(text: string): Buffer {
  const fields = text.split('-').map((field) => Buffer.from(field, 'hex'));
  return Buffer.concat(fields.map((field, index) => (index < 3 ? field.reverse() : field)));
}
