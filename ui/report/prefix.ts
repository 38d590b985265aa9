import type { Run } from '../../machines/run.ts';

const LONGEST_PREFIX = 40;

/** What stands before a report's name. A serial number may hold anything, or nothing of use. */
export function prefixOf({ settings, inventory: { smbios } }: Run): string {
  const serials = {
    DEFAULT: '',
    BASEBOARDSN: smbios?.board.serial,
    SYSINFOSN: smbios?.system.serial,
  };
  const safe = (serials[settings.REPORTPREFIX] ?? '')
    .replace(/[^A-Za-z0-9-]+/g, '_')
    .slice(0, LONGEST_PREFIX)
    .replace(/^[_-]+|[_-]+$/g, '');
  return safe && `${safe}-`;
}
