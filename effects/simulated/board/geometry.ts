import { KIB } from '../../../machines/memory/address.ts';

/** The shape of the DRAM. native/model/dram.ts maps addresses in the same way. */
export interface Geometry {
  /** A power of two, and at least a page. */
  readonly rowBytes: number;
  /** A power of two. */
  readonly banks: number;
  /** Whether the low bits of the row number are XORed into the bank number. */
  readonly xorBanks: boolean;
  /** Every row is refreshed once in this time. */
  readonly refreshMs: number;
}

/** One rank of DDR4. */
export const DEFAULT_GEOMETRY: Geometry = {
  rowBytes: 8 * KIB,
  banks: 16,
  xorBanks: true,
  refreshMs: 64,
};

export interface RowPlace {
  readonly bank: number;
  readonly row: number;
}

/** Its own inverse: it also turns a bank into that bank's position among the addresses of a row. */
const scramble = ({ banks, xorBanks }: Geometry, position: number, row: number): number =>
  xorBanks ? position ^ (row % banks) : position;

export function rowAt(geometry: Geometry, address: number): RowPlace {
  const index = Math.floor(address / geometry.rowBytes);
  const row = Math.floor(index / geometry.banks);
  return { bank: scramble(geometry, index % geometry.banks, row), row };
}

const startOfRow = (geometry: Geometry, { bank, row }: RowPlace): number =>
  (row * geometry.banks + scramble(geometry, bank, row)) * geometry.rowBytes;

/** The address in the same bank and column, `rows` rows further on. Negative before row 0. */
export function rowsAway(geometry: Geometry, address: number, rows: number): number {
  const { bank, row } = rowAt(geometry, address);
  if (row + rows < 0) return -1;
  return startOfRow(geometry, { bank, row: row + rows }) + (address % geometry.rowBytes);
}
