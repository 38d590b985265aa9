import type { SavedResult } from '../../machines/benchmark/result.ts';
import { fileStampOf } from '../../machines/calendar.ts';
import type { Files } from '../platform.ts';
import { decodeResult, LARGEST_FILE_BYTES } from './result-file.ts';

const FOLDER = 'Benchmark';
const EXPORTED = /\.(png|html)$/i;
const MOST_LISTED = 100;

export const resultName = (date: string, extension: string): string =>
  `${FOLDER}/RAM-${fileStampOf(date)}.${extension}`;

function readResult(files: Files, name: string): SavedResult {
  try {
    return decodeResult(name, files.read(`${FOLDER}/${name}`, 0, LARGEST_FILE_BYTES));
  } catch (error) {
    return { name, problem: 'unreadResult', cause: (error as Error).message };
  }
}

/** JSON files come first, so that others cannot crowd them out. Among those, the latest name. */
export function listResults(files: Files): { saved: SavedResult[]; unlistedCount: number } {
  const names = (files.list?.(FOLDER) ?? []).filter((name) => !EXPORTED.test(name));
  const rank = (name: string): number => (/\.json$/i.test(name) ? 0 : 1);
  names.sort((a, b) => rank(a) - rank(b) || (a < b ? 1 : -1));
  const saved = names.slice(0, MOST_LISTED).map((name) => readResult(files, name));
  return { saved, unlistedCount: names.length - saved.length };
}
