import type { Command } from './command.ts';
import { boot } from './commands/boot/command.ts';
import { configCheck } from './commands/config/command.ts';
import { fleet } from './commands/fleet.ts';
import { host } from './commands/host/command.ts';
import { image } from './commands/image.ts';
import { pxe } from './commands/pxe.ts';
import { replay } from './commands/replay/command.ts';
import { simulate } from './commands/simulate/command.ts';
import { spd } from './commands/spd.ts';

/** Each command under the words that call it, in the order that `--help` lists them. */
export const commands: Readonly<Record<string, Command>> = {
  image,
  boot,
  replay,
  host,
  simulate,
  'config check': configCheck,
  spd,
  pxe,
  fleet,
};
