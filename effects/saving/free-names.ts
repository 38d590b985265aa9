/** Without a clock, every boot would give its files the same names. */

import CRC32 from 'crc-32';
import type { SavedFile } from '../../machines/events.ts';
import type { Files } from '../platform.ts';
import type { NamedFile } from './save-report.ts';

const MOST_COPIES = 9999;

/** Six digits after an underscore, as scripts already expect before the extension. */
const COPY_NUMBER = /_\d{6}(?=\.\w+$)/;

const numbered = (name: string, copy: number): string =>
  copy === 1 ? name : name.replace(/(?=\.\w+$)/, `_${String(copy).padStart(6, '0')}`);

export const withoutCopyNumber = (name: string): string => name.replace(COPY_NUMBER, '');

export const fingerprintOf = ({ name, bytes }: NamedFile): SavedFile => ({
  name,
  crc32: CRC32.buf(bytes) >>> 0,
});

/** Gives the renaming under which none of the names is taken. Files that belong together share it. */
function freeNaming(
  files: Pick<Files, 'size'>,
  names: readonly string[],
): (name: string) => string {
  for (let copy = 1; copy <= MOST_COPIES; copy++) {
    if (names.every((name) => files.size(numbered(name, copy)) === undefined)) {
      return (name) => numbered(name, copy);
    }
  }
  throw new Error(`there are ${MOST_COPIES} files named like ${names[0]} already`);
}

/** Replaces nothing: names that are taken get a number. Holds one file's bytes at a time. */
export function saveAnew(
  files: Pick<Files, 'size' | 'write'>,
  wanted: readonly NamedFile[],
): SavedFile[] {
  const names = wanted.map(({ name }) => name);
  const freeName = freeNaming(files, names);
  return wanted.map(({ name, bytes }) => {
    files.write(freeName(name), bytes);
    return fingerprintOf({ name: freeName(name), bytes });
  });
}
