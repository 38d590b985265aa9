/** What a person does: write any valid config, and press any key at any time. */

import type { Random } from '../../effects/simulated/random.ts';
import type { ScriptedKey } from '../../effects/simulated/timeline.ts';
import { PAGE_BYTES } from '../../machines/memory/address.ts';
import { TEST_NUMBERS, testDefinition } from '../../machines/plans/catalogue.ts';
import { DEFAULT_SETTINGS } from '../../machines/settings/settings.ts';
import { chance, oneOf } from './odds.ts';

export type Config = Readonly<Record<string, string | number>>;

const LANGUAGES = ['de-DE', 'ru-RU', 'ja-JP'];

export function drawConfig(random: Random, sizeBytes: number, cpuCount: number) {
  const drawn = Array.from({ length: 1 + random.below(3) }, () => random.pick(TEST_NUMBERS));
  const tests = [...new Set(drawn)];
  const passes = oneOf(random, [7, 1], [2, 2], [1, 3]);
  const cpu = () => random.below(Math.min(1024, cpuCount + 1));
  const address = () => random.below(sizeBytes);
  const rare: Config = {
    PASS1FULL: 1,
    MAXERRCOUNT: random.pick([1, 3, 4_000_000_000]),
    ADDRLIMLO: Math.floor(address() / 2),
    ADDRLIMHI: Math.floor((sizeBytes + address()) / 2),
    MEMREMMB: random.pick([1, 2048]),
    MINMEMRANGEMB: random.pick([1, 64]),
    MEMCACHE: 0,
    HAMMERMODE: 'SINGLE',
    CPUNUM: cpu(),
    CPULIST: [...new Set([cpu(), cpu(), cpu()])].join(),
    MAXCPUS: 1 + cpu(),
    DISABLEMP: 1,
    ENABLEHT: 1,
    SKIPSPLASH: 1,
    AUTOREPORT: 0,
    REPORTNUMERRS: 5000,
    LANG: random.pick(LANGUAGES),
  };
  const config: Config = {
    TSTLIST: tests.join(),
    NUMPASS: passes,
    AUTOMODE: oneOf(random, [6, 1], [3, 0], [1, 2]),
    EXITMODE: random.below(3),
    CPUSEL: oneOf(random, [6, 'PARALLEL'], [1, 'SINGLE'], [1, 'RROBIN'], [1, 'SEQ']),
    // These three keep the waits short, whatever the size.
    BITFADESECS: 1 + random.below(3),
    MANYSIDEDSECS: 1,
    HAMMERSTEP: Math.max(PAGE_BYTES, sizeBytes / 2),
    ...Object.fromEntries(Object.entries(rare).filter(() => chance(random, 0.07))),
    ...(chance(random, 0.01) && { FENCE: 1 }),
  };
  const conditions = {
    seed: 0,
    full: true,
    slowed: false,
    claimed: [],
    settings: DEFAULT_SETTINGS,
  };
  const sweeps = tests.flatMap((test) => testDefinition(test).sweeps(conditions));
  return { config, sweepCount: passes * sweeps.length };
}

const KEYS = [
  ...'0123cegimrtabfsyn x-,é',
  ...['Escape', 'Escape', 'Enter', 'Enter', 'Backspace', 'Tab', 'Home', 'End', 'F12'],
  ...['ArrowUp', 'ArrowDown', 'ArrowDown', 'ArrowLeft', 'PageDown'],
];

/** Chance alone would seldom get through a dialog. */
const PHRASES = [
  ['Escape', '1'],
  ['Escape', '2'],
  ['Escape', '3', 's'],
  ['Escape', 'Escape', 's'],
  ['g', 'End', 'Enter', 'Escape'],
  ['t', 'End', 'Enter', 'Escape', 's'],
];

export function drawKeys(random: Random): ScriptedKey[] {
  const longestGapMs = random.pick([2, 300, 4000]);
  let atMs = random.pick([0, 0, 10_000]);
  return Array.from({ length: 1 + random.below(16) })
    .flatMap(() => (chance(random, 0.3) ? random.pick(PHRASES) : [random.pick(KEYS)]))
    .map((key) => {
      atMs += random.below(longestGapMs);
      return [atMs, key];
    });
}
