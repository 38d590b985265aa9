import { accessSync, constants, mkdirSync } from 'node:fs';
import { keepFile } from '../../../effects/image/keep-files.ts';
import type { StickFile } from '../../../effects/image/read-stick.ts';
import { print } from '../terminal.ts';
import { namingFile } from './errors.ts';

export const RESULTS_FOLDER = 'rowcall-results';

/** Before the run, so that a bad folder costs no time. */
export function prepareResultsFolder(folder: string): void {
  namingFile(folder, () => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  });
}

/** Saves a file without losing an earlier one of its name, says so, and returns its path. */
export function keepResult(file: Pick<StickFile, 'name' | 'bytes'>, folder: string): string {
  const { path, earlierPath } = keepFile(file, folder);
  print(`Saved ${path}${earlierPath ? ` (the earlier one is now ${earlierPath})` : ''}`);
  return path;
}
