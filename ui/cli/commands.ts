import { boot } from './boot/command.ts';
import type { Command } from './command.ts';
import { configCheck } from './config.ts';
import { fleet } from './fleet.ts';
import { host } from './host/command.ts';
import { image } from './image.ts';
import { pxe } from './pxe.ts';
import { replay } from './replay/command.ts';
import { simulate } from './simulate/command.ts';
import { spd } from './spd.ts';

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
