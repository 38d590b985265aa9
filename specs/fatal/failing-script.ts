/** Rowcall's own session, which fails after its second pass in the way that a file beside it names. */

import { createUefiConsole } from '../../effects/uefi/console.ts';
import { createUefiGraphics } from '../../effects/uefi/graphics.ts';
import { createUefiPlatform } from '../../effects/uefi/platform.ts';
import { runRowcall } from '../../ui/session.ts';

const hoard = [];

const FAILURES = {
  exception() {
    throw new TypeError('a fault of the script');
  },
  /** Recursion inside the interpreter, in frames so small that its own limit comes too late. */
  trap() {
    const circle = [];
    circle.push(circle);
    circle.flat(Infinity);
  },
  heap() {
    for (;;) hoard.push({ place: hoard.length });
  },
};

const platform = createUefiPlatform();
const [, fail] = Object.entries(FAILURES).find(([name]) => platform.files.size(name) !== undefined);

let drawCount = 0;
const drawSeed = () => (++drawCount === 2 ? fail() : 0);

runRowcall({
  platform: { ...platform, clock: { ...platform.clock, drawSeed } },
  console: createUefiConsole(),
  graphics: createUefiGraphics(),
});
