/** A module as SMBIOS has it, in the trade's words, which are the same in every language. */

import type { Slot } from '../../machines/hardware/inventory.ts';
import { MIB } from '../../machines/memory/address.ts';
import { describeCapacity } from '../../machines/spd/describe.ts';

const joined = (parts: readonly (string | false | 0 | null)[], separator: string): string =>
  parts.filter(Boolean).join(separator);

export const describeSlot = ({ sizeBytes, memoryType, ranks }: Slot): string =>
  joined([sizeBytes && describeCapacity(sizeBytes / MIB), memoryType, ranks && `${ranks}R`], ' ');

export const describePart = ({ manufacturer, partNumber, serial }: Slot): string =>
  joined([manufacturer, partNumber, serial], ' / ');

export function describeProfile({ configuredMTs, ratedMTs, millivolts }: Slot): string {
  const speed = configuredMTs || ratedMTs;
  return joined([speed && `${speed}MT/s`, millivolts && `${millivolts / 1000}V`], ' ');
}
