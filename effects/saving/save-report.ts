import type { Input } from '../../machines/events.ts';
import type { Run } from '../../machines/run.ts';
import type { Files } from '../platform.ts';
import { saveAnew } from './free-names.ts';
import { loadBranding } from './load-branding.ts';

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The templates go to the log first, so that a replay can make the same report. */
export function saveReport(
  files: Files,
  run: Run,
  reportFiles: (run: Run) => readonly NamedFile[],
): Input[] {
  const branding = loadBranding(files);
  const outcome = writeReport(files, reportFiles({ ...run, branding }));
  return branding ? [{ type: 'branding.loaded', branding }, outcome] : [outcome];
}

function writeReport(files: Files, report: readonly NamedFile[]): Input {
  try {
    return { type: 'report.saved', files: saveAnew(files, report) };
  } catch (error) {
    return { type: 'report.failed', cause: (error as Error).message };
  }
}
