import type { Range } from '../memory/ranges.ts';

/** Text that the firmware leaves out is empty, and a number that it does not know is 0. */
export interface Product {
  readonly manufacturer: string;
  readonly product: string;
  readonly version: string;
  readonly serial: string;
}

export interface MemoryArray {
  /** As SMBIOS words it, such as `None` or `Multi-bit ECC`. */
  readonly errorCorrection: string;
  readonly maximumBytes: number;
  readonly ranges: readonly Range[];
}

/** A place for a memory module. */
export interface Slot {
  readonly locator: string;
  readonly bank: string;
  /** 0 when it is empty, and null for a module of unknown size. */
  readonly sizeBytes: number | null;
  /** Such as `DDR4`, or `Unknown`. */
  readonly memoryType: string;
  readonly manufacturer: string;
  readonly serial: string;
  readonly assetTag: string;
  readonly partNumber: string;
  readonly totalBits: number;
  readonly dataBits: number;
  readonly ranks: number;
  readonly ratedMTs: number;
  readonly configuredMTs: number;
  readonly millivolts: number;
  /** The addresses that the module has a part in. */
  readonly ranges: readonly Range[];
  /** False only where the firmware says that the module shares none of them. */
  readonly mayInterleave: boolean;
}

/** What the firmware's SMBIOS tables claim. */
export interface Smbios {
  readonly version: string;
  readonly bios: { readonly vendor: string; readonly version: string; readonly date: string };
  readonly system: Product & {
    readonly uuid: string;
    readonly sku: string;
    readonly family: string;
  };
  readonly board: Product & { readonly assetTag: string; readonly location: string };
  /** These two leave out flash, cache and video memory. */
  readonly arrays: readonly MemoryArray[];
  readonly slots: readonly Slot[];
}

/** What is known of the machine before the config is read. */
export interface Inventory {
  readonly smbios?: Smbios;
  /** The RAM in the firmware's memory map, and where the last of it ends. */
  readonly offeredBytes: number;
  readonly offeredEnd: number;
}

export const NO_INVENTORY: Inventory = { offeredBytes: 0, offeredEnd: 0 };

export const modulesOf = ({ smbios }: Inventory): Slot[] =>
  smbios?.slots.filter(({ sizeBytes }) => sizeBytes !== 0) ?? [];

/** 0 when SMBIOS does not say. */
export const installedBytes = (inventory: Inventory): number =>
  modulesOf(inventory).reduce((sum, { sizeBytes }) => sum + (sizeBytes ?? 0), 0);
