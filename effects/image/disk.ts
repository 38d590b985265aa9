export const sectorBytes = 512;

/** Bytes at a position. What no extent covers is zero, so an image can be written sparse. */
export interface Extent {
  readonly offsetBytes: number;
  readonly bytes: Uint8Array;
}

/** Returns fewer bytes than asked for where the disk has been cut short. */
export type ReadDisk = (offsetBytes: number, lengthBytes: number) => Buffer;

export interface Partition {
  readonly firstSector: number;
  readonly sectorCount: number;
}

/** Marks an MBR, a FAT boot sector and an FSInfo sector alike. */
export function signSector(sector: Buffer): Buffer {
  sector.writeUInt16LE(0xaa55, 510);
  return sector;
}

export function atSector(sector: number, bytes: Uint8Array): Extent {
  return { offsetBytes: sector * sectorBytes, bytes };
}
