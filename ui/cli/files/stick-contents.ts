import { readFileSync } from 'node:fs';
import { BLACKLIST_NAME } from '../../../effects/config/blacklist.ts';
import { blacklistTemplate } from '../../../effects/config/template.ts';
import { requireBuiltFile } from '../dist.ts';
import { configFiles } from './user-config.ts';

const builtFile = (name: string) => ({ [name]: readFileSync(requireBuiltFile(name)) });

/** The files of a new stick's program folder. */
export function stickContents(config: Uint8Array, configPath?: string): Record<string, Uint8Array> {
  return {
    ...builtFile('BOOTX64.EFI'),
    ...builtFile('BOOTIA32.EFI'),
    [BLACKLIST_NAME]: Buffer.from(blacklistTemplate()),
    ...configFiles(config, configPath),
  };
}

/** They go wherever the programs go. */
export const licenceFiles = (): Record<string, Uint8Array> => builtFile('LICENSES.txt');
