import { type ConfigProblem, DEFAULT_SETTINGS } from '../../machines/settings/settings.ts';
import type { Files } from '../platform.ts';
import {
  LARGEST_CONFIG_BYTES,
  oversizedConfig,
  type ParsedConfig,
  parseConfig,
  refusedConfig,
} from './parse.ts';

export const CONFIG_NAME = 'mt86.cfg';

const LONGEST_CAUSE = 120;

export interface LoadedConfig extends ParsedConfig {
  /** The file that the settings came from. Null when none was read. */
  file: string | null;
}

/** Never throws: without a usable file, the defaults apply. */
export function loadConfig(files: Files): LoadedConfig {
  const config = readConfig(files);
  const leftovers = leftoverProblems(CONFIG_NAME, (name) => exists(files, name));
  return { ...config, problems: [...leftovers, ...config.problems] };
}

/** Notepad adds `.txt` to a name, and Explorer then hides it. */
export function leftoverProblems(
  name: string,
  isPresent: (name: string) => boolean,
): ConfigProblem[] {
  const leftover = `${name}.txt`;
  if (!isPresent(leftover)) return [];
  return [{ line: 0, message: `${leftover} is not read; to use it, rename it to ${name}` }];
}

function readConfig(files: Files): LoadedConfig {
  try {
    const sizeBytes = files.size(CONFIG_NAME);
    if (sizeBytes === undefined) return { file: null, settings: DEFAULT_SETTINGS, problems: [] };
    if (sizeBytes > LARGEST_CONFIG_BYTES) return { file: null, ...oversizedConfig() };
    const bytes = files.read(CONFIG_NAME, 0, sizeBytes);
    // A value that is cut short can still be valid, and mean something else.
    if (bytes.length < sizeBytes)
      return unreadable(`it ends at byte ${bytes.length} of ${sizeBytes}`);
    return { file: CONFIG_NAME, ...parseConfig(bytes) };
  } catch (error) {
    return unreadable(error instanceof Error ? error.message : String(error));
  }
}

const unreadable = (cause: string): LoadedConfig => ({
  file: null,
  ...refusedConfig(`${CONFIG_NAME} cannot be read: ${cause.slice(0, LONGEST_CAUSE)}`),
});

function exists(files: Files, name: string): boolean {
  try {
    return files.size(name) !== undefined;
  } catch {
    // Only a hint is lost. Reading the config itself reports a failing disk.
    return false;
  }
}
