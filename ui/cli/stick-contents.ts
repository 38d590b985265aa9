import { createReadStream, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { CONFIG_NAME } from '../../effects/config/load.ts';
import { LARGEST_CONFIG_BYTES, parseConfig } from '../../effects/config/parse.ts';
import { MIB } from '../../machines/memory/address.ts';
import { InputError } from './command.ts';
import { describeConfigProblem } from './config.ts';
import { distFolder, requireBuiltFile } from './dist.ts';
import { describeFileError } from './file-errors.ts';
import { printWarning } from './terminal.ts';

/** The files of a new stick's program folder. */
export function stickContents(config: Uint8Array): Record<string, Uint8Array> {
  const program32 = join(distFolder, 'BOOTIA32.EFI');
  return {
    'BOOTX64.EFI': readFileSync(requireBuiltFile('BOOTX64.EFI')),
    ...(existsSync(program32) ? { 'BOOTIA32.EFI': readFileSync(program32) } : {}),
    [CONFIG_NAME]: config,
  };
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
