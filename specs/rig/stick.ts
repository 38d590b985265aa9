import { readFileSync } from 'node:fs';
import { CONFIG_NAME } from '../../effects/config/load.ts';
import type { Folder } from '../../effects/image/fat-writer.ts';
import { bootableTree, writeStick } from '../../effects/image/write-stick.ts';
import { requireBuiltFile } from '../../ui/cli/dist.ts';

export interface StickOptions {
  /** The text of `mt86.cfg`, or its settings, such as `{ TSTLIST: [0, 1], AUTOMODE: 1 }`. */
  config?: string | Record<string, string | number | number[]>;
  /** What lies beside the config. The default is the shipped binary. */
  programFiles?: Folder;
  /** More files in the root of the stick, such as `startup.nsh`. */
  rootFiles?: Folder;
  /** Fills the stick until only this much is free. */
  freeBytes?: number;
}

export function makeStick(path: string, options: StickOptions): void {
  const { config, rootFiles, freeBytes } = options;
  const programFiles = options.programFiles ?? {
    'BOOTX64.EFI': readFileSync(requireBuiltFile('BOOTX64.EFI')),
  };
  const configFile = config === undefined ? {} : { [CONFIG_NAME]: Buffer.from(asText(config)) };
  const root = { ...rootFiles, ...bootableTree({ ...programFiles, ...configFile }) };
  const roomBytes = writeStick(path, root).freeBytes;
  if (freeBytes !== undefined) {
    writeStick(path, { ...root, FILLER: new Uint8Array(roomBytes - freeBytes) });
  }
}

export function asText(config: NonNullable<StickOptions['config']>): string {
  if (typeof config === 'string') return config;
  return Object.entries(config)
    .map(([name, value]) => `${name}=${value}\r\n`)
    .join('');
}
