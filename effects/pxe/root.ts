import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import CRC32 from 'crc-32';
import { UPLOAD_FOLDER } from '../network/uploads.ts';

export interface RootFile {
  /** Below the root. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** What to do where a different file has the name. `offer` writes `NAME.new` beside it. */
  readonly meeting: (existing: Buffer) => 'replace' | 'keep' | 'offer';
}

export type Outcome = 'written' | 'kept' | 'offered';

/** tftpd-hpa serves only what everyone may read, and writes as a user of its own. */
const MODES = { file: 0o644, folder: 0o755, uploads: 0o1777 };

export function layOutRoot(root: string, files: readonly RootFile[]): Map<string, Outcome> {
  makeFolder(root, MODES.folder);
  makeFolder(join(root, UPLOAD_FOLDER), MODES.uploads);
  return new Map(files.map((file) => [file.name, place(join(root, file.name), file)]));
}

function place(path: string, { bytes, meeting }: RootFile): Outcome {
  makeFolder(dirname(path), MODES.folder);
  const existing = existsSync(path) ? readFileSync(path) : undefined;
  if (existing?.equals(bytes)) return 'kept';
  const choice = existing ? meeting(existing) : 'replace';
  if (choice === 'keep') return 'kept';
  replace(choice === 'offer' ? `${path}.new` : path, bytes);
  return choice === 'offer' ? 'offered' : 'written';
}

/** One that exists keeps the rights that its owner gave it. */
function makeFolder(path: string, mode: number): void {
  if (mkdirSync(path, { recursive: true }) !== undefined) chmodSync(path, mode);
}

/** In one step, since a machine may be booting from it. */
function replace(path: string, bytes: Uint8Array): void {
  const partial = `${path}.partial-${process.pid}`;
  try {
    writeFileSync(partial, bytes, { flag: 'wx' });
    chmodSync(partial, MODES.file);
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

/** Heads settings with their checksum, by which a later run tells whether they were edited. */
export function stamp(settings: string): string {
  const checksum = (CRC32.str(settings) >>> 0).toString(16).padStart(8, '0');
  return `# Written by rowcall pxe (${checksum}), which keeps this file once it is edited.\n${settings}`;
}

export const isUnedited = (text: string): boolean =>
  text === stamp(text.slice(text.indexOf('\n') + 1));
