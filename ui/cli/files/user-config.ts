import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONFIG_NAME } from '../../../effects/config/load.ts';
import { loadTests } from '../../../effects/config/load-tests.ts';
import { parseConfig } from '../../../effects/config/parse.ts';
import { type Folder, LARGEST_CONFIG_BYTES } from '../../../effects/config/read.ts';
import { MIB } from '../../../machines/memory/address.ts';
import type { ConfigProblem } from '../../../machines/settings/settings.ts';
import { InputError } from '../command.ts';
import { printWarning } from '../terminal.ts';
import { namingFile, readAtMost } from './errors.ts';

export function describeConfigProblem(path: string, problem: ConfigProblem): string {
  const { line, message, file, harmless } = problem;
  const place = file === undefined ? path : join(dirname(path), file);
  return `${place}${line === 0 ? '' : `:${line}`}: ${harmless ? 'note: ' : ''}${message}`;
}

/** The folder that holds `path`, as the firmware sees its own. */
export function folderOf(path: string): Folder {
  const beside = (name: string) => join(dirname(path), name);
  return {
    size: (name) => statSync(beside(name), { throwIfNoEntry: false })?.size,
    read: (name, offsetBytes, lengthBytes) =>
      readAtMost(beside(name), offsetBytes + lengthBytes).subarray(offsetBytes),
  };
}

/** The user's bytes as they are, with a warning for each line that the firmware will refuse. */
export function readUserConfig(path: string): Uint8Array {
  const bytes = namingFile(path, () => readAtMost(path, LARGEST_CONFIG_BYTES + 1));
  if (bytes.length > LARGEST_CONFIG_BYTES) {
    throw new InputError(`${path}: a config may hold at most ${LARGEST_CONFIG_BYTES / MIB} MiB`);
  }
  for (const problem of parseConfig(bytes).problems) {
    printWarning(describeConfigProblem(path, problem));
  }
  return bytes;
}

/** The config and, from beside its `path`, the custom tests that it names. */
export function configFiles(config: Uint8Array, path?: string): Record<string, Uint8Array> {
  const { settings } = parseConfig(config);
  const name = settings.TESTCFGFILE;
  if (path === undefined || name === null) return { [CONFIG_NAME]: config };
  const { customTests, problems } = loadTests(folderOf(path), settings);
  for (const problem of problems) printWarning(describeConfigProblem(path, problem));
  const tests = customTests && { [name]: readFileSync(join(dirname(path), name)) };
  return { ...tests, [CONFIG_NAME]: config };
}
