/** Where an address lies, as far as the settings and SMBIOS tell. */

import { GIB, parityOf } from '../memory/address.ts';
import type { Run } from '../run.ts';
import { type Inventory, modulesOf, type Slot } from './inventory.ts';

export interface Placement {
  readonly channel?: number;
  readonly slot?: number;
  readonly chipSelect?: number;
  readonly slotName?: string;
}

const BIT_SETTINGS = [
  ['channel', 'ADDR2CHBITS'],
  ['slot', 'ADDR2SLBITS'],
  ['chipSelect', 'ADDR2CSBITS'],
] as const;

/** Some boards call a slot of every channel `DIMM 0`. Empty when nothing tells it apart. */
export function nameOfSlot({ locator, bank }: Slot, slots: readonly Slot[]): string {
  const namesakes = slots.filter((slot) => slot.locator === locator);
  if (namesakes.length === 1) return locator;
  const isUnique = namesakes.filter((slot) => slot.bank === bank).length === 1;
  return isUnique ? `${bank} ${locator}`.trim() : '';
}

/**
 * A wrong name costs a good module. Most firmware lists modules end to end although the controller
 * interleaves them, so a map counts only if it is whole and says that nothing is interleaved.
 */
function slotNamerOf(inventory: Inventory): (address: number) => string | undefined {
  const modules = modulesOf(inventory);
  if (modules.length > 1 && modules.some(({ mayInterleave }) => mayInterleave)) {
    return () => undefined;
  }
  const owners = (address: number): Slot[] =>
    modules.filter(({ ranges }) =>
      ranges.some(([start, end]) => start <= address && address < end),
    );
  // A map that ends early has left out the gap for devices below 4 GiB, and is shifted above it.
  const mapEnd = Math.max(0, ...modules.flatMap(({ ranges }) => ranges.map(([, end]) => end)));
  const shiftBytes = Math.max(0, inventory.offeredEnd - mapEnd);
  return (address) => {
    const [owner, rival] = owners(address);
    const shifted = address < 4 * GIB ? [owner] : owners(address - shiftBytes);
    if (!owner || rival || shifted.length !== 1 || shifted[0] !== owner) return undefined;
    return nameOfSlot(owner, inventory.smbios?.slots ?? []);
  };
}

export type Placer = (address: number) => Placement;

export function placerOf({
  inventory,
  settings,
  system,
}: Pick<Run, 'inventory' | 'settings' | 'system'>): Placer {
  if (system.addresses === 'virtual') return () => ({});
  const slotNameAt = slotNamerOf(inventory);
  return (address) => {
    const slotName = slotNameAt(address);
    const parities = BIT_SETTINGS.flatMap(([part, name]) =>
      settings[name] ? [[part, parityOf(address, settings[name])] as const] : [],
    );
    return { ...Object.fromEntries(parities), ...(slotName && { slotName }) };
  };
}
