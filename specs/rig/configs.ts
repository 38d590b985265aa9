import { hexAddress, MIB } from '../../machines/memory/address.ts';
import type { Range } from '../../machines/memory/ranges.ts';

/** One pass that starts by itself, saves its report and powers off. */
export const UNATTENDED = { AUTOMODE: 1, EXITMODE: 1, NUMPASS: 1, BITFADESECS: 1 };

/** OVMF keeps nothing from here up to 128 MiB, in a guest of 256 MiB or more. */
export const FREE_START = 64 * MIB;

/** Room for two of the block move's blocks, and still quick under emulation. */
export const SMALL_RANGE: Range = [FREE_START, FREE_START + 8 * MIB];

export const limitedTo = ([start, end]: Range) => ({
  ADDRLIMLO: hexAddress(start),
  ADDRLIMHI: hexAddress(end),
});
