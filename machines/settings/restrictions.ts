import { MIB } from '../memory/address.ts';
import type { Settings } from './settings.ts';

/** The flags of `blacklist.cfg`. The log shows each as the bit of its place here. */
export const RESTRICTIONS = [
  'RESTRICT_STARTUP',
  'RESTRICT_MP',
  'DISABLE_MP',
  'DISABLE_CONCTRL',
  'FIXED_SCREENRES',
  'RESTRICT_ADDR',
  'TEST12_SINGLECPU',
  'DISABLE_LANG',
  'DISABLE_CPUINFO',
] as const;

export type Restriction = (typeof RESTRICTIONS)[number];

export interface BlacklistEntry {
  readonly board: string;
  /** The first BIOS version that no longer needs the entry. Null when all do. */
  readonly fixedIn: string | null;
  /** Whether the board's name need only contain `board`. */
  readonly partial: boolean;
  readonly flags: readonly Restriction[];
}

/** What chooses a machine's files and blacklist entries. What SMBIOS does not say is absent. */
export interface Identity {
  readonly board?: string;
  readonly biosVersion?: string;
  readonly installedBytes?: number;
}

export const restricts = (
  { restrictions }: { readonly restrictions?: readonly Restriction[] },
  flag: Restriction,
): boolean => restrictions?.includes(flag) ?? false;

/** The config may still say otherwise. */
export const restrictedDefaults = (flags: readonly Restriction[]): Partial<Settings> => ({
  ...(flags.includes('RESTRICT_MP') && { CPUSEL: 'SINGLE' }),
  ...(flags.includes('RESTRICT_ADDR') && { ADDRLIMLO: MIB }),
});

/** These win over the config. */
export const imposedSettings = (flags: readonly Restriction[]): Partial<Settings> => ({
  ...(flags.includes('DISABLE_MP') && { DISABLEMP: 1, CPUSEL: 'SINGLE' }),
  ...(flags.includes('DISABLE_LANG') && { LANG: 'en-US' }),
});

/** Makes versions sort as text: runs of digits count as numbers, so F9 comes before F10. */
const sortable = (version: string): string =>
  version.toUpperCase().replace(/\d+/g, (digits) => digits.padStart(16, '0'));

/** A BIOS of unknown version counts as not fixed. */
export function applies(entry: BlacklistEntry, { board, biosVersion = '' }: Identity): boolean {
  const isNamed = entry.partial ? board?.includes(entry.board) : board === entry.board;
  if (!isNamed) return false;
  return entry.fixedIn === null || sortable(biosVersion) < sortable(entry.fixedIn);
}
