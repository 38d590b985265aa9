import type { Command } from './command.ts';
import { configCheck } from './config.ts';
import { replay } from './replay.ts';
import { simulate } from './simulate.ts';

/** Each command under the words that call it, in the order that `--help` lists them. */
export const commands: Readonly<Record<string, Command>> = {
  replay,
  simulate,
  'config check': configCheck,
};
