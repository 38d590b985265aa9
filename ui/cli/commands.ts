import type { Command } from './command.ts';
import { configCheck } from './config.ts';
import { replay } from './replay.ts';

/** Each command under the words that call it, in the order that `--help` lists them. */
export const commands: Readonly<Record<string, Command>> = {
  replay,
  'config check': configCheck,
};
