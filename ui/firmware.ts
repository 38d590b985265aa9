/** The entry point of the boot file. */
import { createUefiConsole } from '../effects/uefi/console.ts';
import { createUefiGraphics } from '../effects/uefi/graphics.ts';
import { createUefiPlatform } from '../effects/uefi/platform.ts';
import { runRowcall } from './session.ts';

runRowcall({
  platform: createUefiPlatform(),
  console: createUefiConsole(),
  graphics: createUefiGraphics(),
});
