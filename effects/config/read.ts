import { MIB } from '../../machines/memory/address.ts';
import type { ConfigProblem } from '../../machines/settings/settings.ts';
import type { Files } from '../platform.ts';

export const LARGEST_CONFIG_BYTES = MIB;
export const OVERSIZED = `the file is larger than ${LARGEST_CONFIG_BYTES / MIB} MiB`;

const LONGEST_CAUSE = 120;

export type Folder = Pick<Files, 'size' | 'read'>;

/** A value that is cut short can still be valid, and mean something else. */
export function readWhole(folder: Folder, name: string, sizeBytes: number): Uint8Array {
  const bytes = folder.read(name, 0, sizeBytes);
  if (bytes.length < sizeBytes) throw new Error(`it ends at byte ${bytes.length} of ${sizeBytes}`);
  return bytes;
}

/** The bytes, or why they cannot be had. Undefined when there is no such file. */
export function readUserFile(folder: Folder, name: string): Uint8Array | string | undefined {
  try {
    const sizeBytes = folder.size(name);
    if (sizeBytes === undefined) return undefined;
    return sizeBytes > LARGEST_CONFIG_BYTES ? OVERSIZED : readWhole(folder, name, sizeBytes);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return `${name} cannot be read: ${cause.slice(0, LONGEST_CAUSE)}`;
  }
}

/** A failing disk shows when `mt86.cfg` is read, which is tried whatever this says. */
export function exists(folder: Folder, name: string): boolean {
  try {
    return folder.size(name) !== undefined;
  } catch {
    return false;
  }
}

/** Notepad adds `.txt` to a name, and Explorer then hides it. */
export function leftoverProblems(folder: Folder, name: string): ConfigProblem[] {
  const leftover = `${name}.txt`;
  if (!exists(folder, leftover)) return [];
  return [{ line: 0, message: `${leftover} is not read; to use it, rename it to ${name}` }];
}
