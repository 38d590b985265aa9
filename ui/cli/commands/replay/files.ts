import { lstatSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ReplayedRun } from '../../../../effects/replay/replayer.ts';
import { saveAnew } from '../../../../effects/saving/free-names.ts';
import { reportFiles } from '../../../report/files.ts';
import { PAGE_START, viewerPage } from '../../../viewer/page.ts';
import { InputError } from '../../command.ts';
import { namingFile, readAtMost } from '../../files/errors.ts';
import { prepareResultsFolder } from '../../files/results-folder.ts';
import { chunksAgain } from './read-again.ts';

function holdsSomethingElse(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size === 0) return false;
  return Buffer.from(readAtMost(path, PAGE_START.length)).toString() !== PAGE_START;
}

/** It replaces only an earlier page, so a slip of the hand costs no log and no report. */
export function writePage(logPath: string, pagePath: string): string {
  // Copied, since each chunk is overwritten by the next.
  const chunks = Array.from(chunksAgain(logPath, '--html'), (chunk) => chunk.slice());
  const page = viewerPage(Buffer.concat(chunks), basename(logPath));
  namingFile(pagePath, () => {
    if (holdsSomethingElse(pagePath)) {
      throw new InputError(`${pagePath}: the file exists, and is no page that --html wrote`);
    }
    writeFileSync(pagePath, page);
  });
  return pagePath;
}

/** Names that are taken get a number, as on the stick. Returns the paths. */
export function writeReports(logPath: string, runs: readonly ReplayedRun[], folder: string) {
  if (runs.length === 0) throw new InputError(`${logPath}: there is no run to report on`);
  prepareResultsFolder(folder);
  const size = (name: string) => lstatSync(join(folder, name), { throwIfNoEntry: false })?.size;
  const write = (name: string, bytes: Uint8Array): void => {
    const path = join(folder, name);
    namingFile(path, () => writeFileSync(path, bytes, { flag: 'wx' }));
  };
  return runs
    .flatMap(({ run, verdict }) => saveAnew({ size, write }, reportFiles(run, verdict)))
    .map(({ name }) => join(folder, name));
}
