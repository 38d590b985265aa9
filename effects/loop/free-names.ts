/** Without a clock, every boot would give its files the same names. */

import type { Files } from '../platform.ts';
import type { NamedFile } from './save-report.ts';

const MOST_COPIES = 9999;

/** Six digits after an underscore, as scripts already expect before the extension. */
const COPY_NUMBER = /_\d{6}(?=\.\w+$)/;

const numbered = (name: string, copy: number): string =>
  copy === 1 ? name : name.replace(/(?=\.\w+$)/, `_${String(copy).padStart(6, '0')}`);

export const withoutCopyNumber = (name: string): string => name.replace(COPY_NUMBER, '');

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

/** Replaces nothing: names that are taken get a number. Returns the files as they were saved. */
export function saveAnew(
  files: Pick<Files, 'size' | 'write'>,
  wanted: readonly NamedFile[],
): NamedFile[] {
  const names = wanted.map(({ name }) => name);
  const freeName = freeNaming(files, names);
  const renamed = wanted.map(({ name, bytes }) => ({ name: freeName(name), bytes }));
  for (const { name, bytes } of renamed) files.write(name, bytes);
  return renamed;
}
