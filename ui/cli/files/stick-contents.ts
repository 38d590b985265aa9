import { createReadStream, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { BLACKLIST_NAME } from '../../../effects/config/blacklist.ts';
import { CONFIG_NAME } from '../../../effects/config/load.ts';
import { loadTests } from '../../../effects/config/load-tests.ts';
import { parseConfig } from '../../../effects/config/parse.ts';
import { LARGEST_CONFIG_BYTES } from '../../../effects/config/read.ts';
import { blacklistTemplate } from '../../../effects/config/template.ts';
import { MIB } from '../../../machines/memory/address.ts';
import { InputError } from '../command.ts';
import { describeConfigProblem, folderOf } from '../commands/config/command.ts';
import { requireBuiltFile } from '../dist.ts';
import { printWarning } from '../terminal.ts';
import { describeFileError } from './errors.ts';

/** The files of a new stick's program folder. */
export function stickContents(config: Uint8Array, configPath?: string): Record<string, Uint8Array> {
  return {
    'BOOTX64.EFI': readFileSync(requireBuiltFile('BOOTX64.EFI')),
    'BOOTIA32.EFI': readFileSync(requireBuiltFile('BOOTIA32.EFI')),
    [BLACKLIST_NAME]: Buffer.from(blacklistTemplate()),
    ...configFiles(config, configPath),
  };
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

/** The user's bytes as they are, with a warning for each line that the firmware will refuse. */
export async function readUserConfig(path: string): Promise<Uint8Array> {
  const bytes = await buffer(createReadStream(path, { end: LARGEST_CONFIG_BYTES })).catch(
    (error) => {
      throw new InputError(describeFileError(error, path));
    },
  );
  if (bytes.length > LARGEST_CONFIG_BYTES) {
    throw new InputError(`${path}: a config may hold at most ${LARGEST_CONFIG_BYTES / MIB} MiB`);
  }
  for (const problem of parseConfig(bytes).problems) {
    printWarning(describeConfigProblem(path, problem));
  }
  return bytes;
}
