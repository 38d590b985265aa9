import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from './command.ts';

const runsFromSource = import.meta.url.endsWith('.ts');

/** The folder of built files. The bundled command lies in it. */
export const distFolder = fileURLToPath(
  new URL(runsFromSource ? '../../dist/' : './', import.meta.url),
);

export function requireBuiltFile(name: string): string {
  const path = join(distFolder, name);
  if (!existsSync(path)) throw new InputError(`${path} is missing: run 'node build.mjs' first`);
  return path;
}
