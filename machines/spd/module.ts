export type Generation = 'DDR2' | 'DDR3' | 'DDR4' | 'DDR5';

export interface Timing {
  /** As it is sold: 3600, where the cycle time gives 3604. */
  readonly speedMTs: number;
  readonly cyclePs: number;
  /** CL, tRCD, tRP and tRAS. */
  readonly clocks: readonly number[];
  readonly millivolts: number;
}

export interface Profile extends Timing {
  readonly kind: 'XMP' | 'EXPO';
  readonly version: string;
  /** From 1. */
  readonly number: number;
  /** Null before DDR5, where a profile has no checksum. */
  readonly checksumOk: boolean | null;
}

/** Null where the bytes are missing or hold nothing. */
export interface Identity {
  readonly manufacturer: string | null;
  readonly partNumber: string | null;
  readonly serialNumber: string | null;
  /** Year and week, such as `2021-W07`. */
  readonly made: string | null;
  readonly chipMaker: string | null;
}

/** What a module says about itself. Null stands for a value that the standard does not define. */
export interface Module extends Identity {
  readonly generation: Generation;
  readonly moduleType: string | null;
  readonly sizeMiB: number | null;
  /** A stack of dies counts as one rank. */
  readonly ranks: number;
  readonly chipWidthBits: number;
  /** Extra data bits on the module. The correction inside every DDR5 chip does not count. */
  readonly ecc: boolean;
  readonly jedec: Timing | null;
  readonly profiles: readonly Profile[];
  readonly checksumOk: boolean;
  /** DDR3 and DDR4 declare a sensor here. A DDR5 hub tells of its own. */
  readonly hasSensorChip: boolean;
}
