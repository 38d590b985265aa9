import { displayShortName, type ShortName, shortNameChecksum } from './fat-names.ts';

export interface DirectoryEntry {
  readonly name: string;
  readonly attributes: number;
  /** Zero for an empty file. */
  readonly cluster: number;
  readonly sizeBytes: number;
}

export const attributes = { label: 0x08, folder: 0x10, file: 0x20, longName: 0x0f } as const;

const slotBytes = 32;
const deletedMark = 0xe5;
const lastPartMark = 0x40;
/** Where a long-name slot keeps its UTF-16 units. */
const unitOffsets = [1, 3, 5, 7, 9, 14, 16, 18, 20, 22, 24, 28, 30];

export function encodeEntry(entry: DirectoryEntry, shortName: ShortName, time: Date): Buffer {
  const slot = Buffer.alloc(slotBytes);
  slot.write(shortName, 0, 'latin1');
  slot.writeUInt8(entry.attributes, 11);
  slot.writeUInt32LE(timestamp(time), 14); // created
  slot.writeUInt16LE(Math.floor(entry.cluster / 0x1_0000), 20);
  slot.writeUInt32LE(timestamp(time), 22); // written
  slot.writeUInt16LE(entry.cluster % 0x1_0000, 26);
  slot.writeUInt32LE(entry.sizeBytes, 28);
  if (displayShortName(shortName) === entry.name) return slot;
  return Buffer.concat([...longNameSlots(entry.name, shortNameChecksum(shortName)), slot]);
}

/** A long name whose short entry never reached the disk is dropped, as the checksum shows. */
export function decodeEntries(directory: Buffer): DirectoryEntry[] {
  const entries: DirectoryEntry[] = [];
  let longNameParts: Buffer[] = [];
  for (let offset = 0; offset + slotBytes <= directory.length; offset += slotBytes) {
    const slot = directory.subarray(offset, offset + slotBytes);
    const mark = slot.readUInt8(0);
    if (mark === 0) break;
    if (mark === deletedMark) continue;
    if (slot.readUInt8(11) === attributes.longName) {
      longNameParts = mark & lastPartMark ? [slot] : [slot, ...longNameParts];
    } else {
      entries.push(decodeEntry(slot, longNameParts));
      longNameParts = [];
    }
  }
  return entries;
}

function decodeEntry(slot: Buffer, longNameParts: Buffer[]): DirectoryEntry {
  const shortName = slot.toString('latin1', 0, 11);
  const units = longNameParts
    .filter((part) => part.readUInt8(13) === shortNameChecksum(shortName))
    .flatMap((part) => unitOffsets.map((offset) => String.fromCharCode(part.readUInt16LE(offset))));
  return {
    name: units.join('').split('\0')[0] || displayShortName(shortName, slot.readUInt8(12)),
    attributes: slot.readUInt8(11),
    cluster: slot.readUInt16LE(20) * 0x1_0000 + slot.readUInt16LE(26),
    sizeBytes: slot.readUInt32LE(28),
  };
}

function longNameSlots(name: string, checksum: number): Buffer[] {
  const count = Math.ceil(name.length / unitOffsets.length);
  const padded = `${name}\0`.padEnd(count * unitOffsets.length, '\uffff');
  return Array.from({ length: count }, (_, part) => {
    const slot = Buffer.alloc(slotBytes);
    slot.writeUInt8((part + 1) | (part === count - 1 ? lastPartMark : 0), 0);
    slot.writeUInt8(attributes.longName, 11);
    slot.writeUInt8(checksum, 13);
    unitOffsets.forEach((offset, index) => {
      slot.writeUInt16LE(padded.charCodeAt(part * unitOffsets.length + index), offset);
    });
    return slot;
  }).reverse();
}

/** FAT keeps local time, from 1980 to 2107, in steps of two seconds. */
function timestamp(time: Date): number {
  const years = Math.min(Math.max(time.getFullYear() - 1980, 0), 127);
  const day = (years << 9) | ((time.getMonth() + 1) << 5) | time.getDate();
  const clock = (time.getHours() << 11) | (time.getMinutes() << 5) | (time.getSeconds() >> 1);
  return day * 0x1_0000 + clock;
}
