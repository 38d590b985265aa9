import { statSync } from 'node:fs';
import { chunksOf } from '../../../../effects/replay/replay-file.ts';
import { InputError } from '../../command.ts';

/** The same bytes that were replayed, which for an upload are all the pieces of its log. */
export function chunksAgain(logPath: string, option: string): Iterable<Uint8Array> {
  if (statSync(logPath, { throwIfNoEntry: false })?.isFile() === false) {
    throw new InputError(`${logPath}: ${option} reads the log twice, so it cannot be a pipe`);
  }
  return chunksOf(logPath);
}
