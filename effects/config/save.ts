import type { Settings } from '../../machines/settings/settings.ts';
import type { Files } from '../platform.ts';
import { LARGEST_CONFIG_BYTES } from './parse.ts';
import { rewriteConfig } from './rewrite.ts';

function writeAndCheck(files: Files, name: string, bytes: Uint8Array): void {
  files.write(name, bytes);
  const stored = files.read(name, 0, bytes.length + 1);
  if (stored.length !== bytes.length || stored.some((byte, index) => byte !== bytes[index])) {
    throw new Error(`${name} does not read back as it was written`);
  }
}

function readWhole(files: Files, name: string, sizeBytes: number): Uint8Array {
  if (sizeBytes > LARGEST_CONFIG_BYTES) throw new Error(`${name} is too large to be a config`);
  const bytes = files.read(name, 0, sizeBytes);
  if (bytes.length < sizeBytes) throw new Error(`${name} cannot be read to its end`);
  return bytes;
}

/** The old file is safe in a `.bak` before it is touched, and is put back if the write fails. */
export function saveConfig(files: Files, name: string, settings: Settings): void {
  const sizeBytes = files.size(name);
  if (sizeBytes === undefined) {
    writeAndCheck(files, name, rewriteConfig(new Uint8Array(), settings));
    return;
  }
  const old = readWhole(files, name, sizeBytes);
  const backup = `${name}.bak`;
  writeAndCheck(files, backup, old);
  try {
    writeAndCheck(files, name, rewriteConfig(old, settings));
  } catch (error) {
    try {
      writeAndCheck(files, name, old);
    } catch {
      throw new Error(`${(error as Error).message}; the old settings are in ${backup}`);
    }
    throw error;
  }
}
