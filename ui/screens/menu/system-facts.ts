import type { Context } from '../../../machines/context.ts';
import { ramBytes } from '../../../machines/memory/claim.ts';
import { totalBytes } from '../../../machines/memory/ranges.ts';
import { formatList, formatSize } from '../../locales/format.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import { speedFacts } from '../benchmark/speed-facts.ts';

export interface FactGroup {
  readonly heading: string;
  readonly facts: readonly (readonly [label: string, value: string])[];
}

/** A fact that is not known is left out. */
export const factGroup = (
  heading: string,
  facts: readonly (readonly [label: string, value: string | number | undefined])[],
): FactGroup => ({
  heading,
  facts: facts.flatMap(([label, value]) =>
    value === undefined ? [] : [[label, `${value}`] as const],
  ),
});

/** The system information, for the screen and for the saved summary. */
export function systemFacts(locale: Locale, { system, menu }: Context): FactGroup[] {
  const words = locale.system;
  const free = menu.regions.filter(([, , kind]) => kind === 'free');
  return [
    factGroup(words.cpu, [
      [words.name, system.cpuName],
      [words.clock, system.cpuMegahertz && fill(words.megahertz, { number: system.cpuMegahertz })],
      [words.cores, system.cpus.filter(([, thread]) => thread === 0).length],
      [words.threads, system.cpus.length],
      [words.instructions, formatList(locale, system.instructionSets).toUpperCase()],
    ]),
    factGroup(words.memory, [
      [words.listed, formatSize(locale, ramBytes(menu.regions))],
      [words.free, formatSize(locale, ramBytes(free))],
      [words.own, formatSize(locale, totalBytes(system.ownRanges))],
    ]),
    factGroup(locale.benchmark.speeds, speedFacts(locale, system.speeds)),
    factGroup(words.firmware, [
      [words.vendor, system.firmwareVendor],
      [words.uefi, system.efiVersion],
    ]),
  ].filter(({ facts }) => facts.length > 0);
}
