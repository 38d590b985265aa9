import CRC32 from 'crc-32';
import type { Input, SavedFile } from '../../machines/events.ts';
import type { Files } from '../platform.ts';

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export const fingerprintOf = ({ name, bytes }: NamedFile): SavedFile => ({
  name,
  crc32: CRC32.buf(bytes) >>> 0,
});

export function saveReport(files: Files, report: readonly NamedFile[]): Input {
  try {
    for (const { name, bytes } of report) files.write(name, bytes);
  } catch (error) {
    return { type: 'report.failed', cause: (error as Error).message };
  }
  return { type: 'report.saved', files: report.map(fingerprintOf) };
}
