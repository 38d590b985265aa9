import { parseArgs } from 'node:util';
import { readCapacity } from '../../effects/linux/capacity.ts';
import { GIB, MIB } from '../../machines/memory/address.ts';

export const USAGE = `Usage: npm run bench -- [options]
  --json        print the figures as JSON
  --only TEXT   only the rows whose names hold TEXT; may be repeated
  --rounds N    time each kernel beside its yardstick N times (9)
  --gib N       the memory to sweep (2); it is locked twice over
  --race        add the race in QEMU, which takes about a minute`;

function wholeNumber(name: string, text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text)) throw new Error(`--${name} takes 1 to 9999, not '${text}'`);
  return Number(text);
}

export function parseOptions(args: string[]) {
  const { values } = parseArgs({
    args,
    options: {
      json: { type: 'boolean', default: false },
      only: { type: 'string', multiple: true, default: [''] },
      rounds: { type: 'string', default: '9' },
      gib: { type: 'string', default: '2' },
      race: { type: 'boolean', default: false },
    },
  });
  const sizeBytes = wholeNumber('gib', values.gib) * GIB;
  const roomBytes = readCapacity().bytes;
  if (2 * sizeBytes > roomBytes) {
    throw new Error(
      `Twice ${values.gib} GiB do not fit in the ${roomBytes / MIB} MiB that are free`,
    );
  }
  return {
    json: values.json,
    race: values.race,
    sizeBytes,
    rounds: wholeNumber('rounds', values.rounds),
    isWanted: (name: string) => values.only.some((text) => name.includes(text)),
  };
}

export type Options = ReturnType<typeof parseOptions>;
