import { KIB } from '../../machines/memory/address.ts';
import type { Settings } from '../../machines/settings/settings.ts';
import type { Files } from '../platform.ts';
import { readWhole } from './read.ts';
import { rewriteConfig } from './rewrite.ts';

/** A rewrite holds several copies of the file in the firmware's small heap. */
const LARGEST_REWRITE_BYTES = 256 * KIB;

function writeAndCheck(files: Files, name: string, bytes: Uint8Array): void {
  files.write(name, bytes);
  const stored = files.read(name, 0, bytes.length + 1);
  if (stored.length !== bytes.length || stored.some((byte, index) => byte !== bytes[index])) {
    throw new Error(`${name} does not read back as it was written`);
  }
}

/** The old file is safe in a `.bak` before it is touched, and is put back if the write fails. */
export function saveConfig(
  files: Files,
  name: string,
  settings: Settings,
  stored?: Settings,
): void {
  const sizeBytes = files.size(name);
  if (sizeBytes === undefined) {
    writeAndCheck(files, name, rewriteConfig(new Uint8Array(), settings, stored));
    return;
  }
  if (sizeBytes > LARGEST_REWRITE_BYTES) throw new Error(`${name} is too large to rewrite`);
  const old = readWhole(files, name, sizeBytes);
  const backup = `${name}.bak`;
  writeAndCheck(files, backup, old);
  try {
    writeAndCheck(files, name, rewriteConfig(old, settings, stored));
  } catch (error) {
    try {
      writeAndCheck(files, name, old);
    } catch {
      throw new Error(`${(error as Error).message}; the old settings are in ${backup}`);
    }
    throw error;
  }
}
