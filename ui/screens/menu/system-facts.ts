import type { Context } from '../../../machines/context.ts';
import { installedBytes } from '../../../machines/hardware/inventory.ts';
import { ramBytes } from '../../../machines/memory/claim.ts';
import { totalBytes } from '../../../machines/memory/ranges.ts';
import { formatList, formatSize } from '../../locales/format.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import { speedFacts } from '../benchmark/speed-facts.ts';
import { type FactGroup, factGroup } from './fact-group.ts';
import { productFacts, slotFacts, temperatureFacts } from './machine-facts.ts';
import { moduleOverview } from './module-facts.ts';

/** The system information, for the screen and for the saved summary. */
export function systemFacts(locale: Locale, context: Context): FactGroup[] {
  const { inventory, temperatures, system, menu } = context;
  const words = locale.system;
  const { hardware } = locale;
  const { smbios } = inventory;
  const installed = installedBytes(inventory);
  const free = menu.regions.filter(([, , kind]) => kind === 'free');
  return [
    factGroup(words.cpu, [
      [words.name, system.cpuName],
      [words.clock, system.cpuMegahertz && fill(words.megahertz, { number: system.cpuMegahertz })],
      [words.cores, system.cpus.filter(([, thread]) => thread === 0).length],
      [words.threads, system.cpus.length],
      [hardware.hyperthreads, system.cpus.filter(([, thread]) => thread > 0).length],
      [hardware.performanceCpus, system.coreTypes?.performance.length],
      [hardware.efficiencyCpus, system.coreTypes?.efficiency.length],
      [words.instructions, formatList(locale, system.instructionSets).toUpperCase()],
    ]),
    factGroup(words.memory, [
      [hardware.installed, installed > 0 ? formatSize(locale, installed) : undefined],
      [hardware.errorCorrection, smbios?.arrays[0]?.errorCorrection],
      [words.listed, formatSize(locale, ramBytes(menu.regions))],
      [words.free, formatSize(locale, ramBytes(free))],
      [words.own, formatSize(locale, totalBytes(system.ownRanges))],
    ]),
    factGroup(locale.benchmark.speeds, speedFacts(locale, system.speeds)),
    factGroup(hardware.temperatures, temperatureFacts(locale, temperatures)),
    moduleOverview(locale, context),
    factGroup(hardware.slots, slotFacts(locale, smbios)),
    factGroup(hardware.system, productFacts(locale, smbios?.system)),
    factGroup(hardware.board, productFacts(locale, smbios?.board)),
    factGroup(words.firmware, [
      [words.vendor, smbios?.bios.vendor || system.firmwareVendor],
      [hardware.version, smbios?.bios.version],
      [hardware.releaseDate, smbios?.bios.date],
      [hardware.smbiosVersion, smbios?.version],
      [words.uefi, system.efiVersion],
    ]),
  ].filter(({ facts }) => facts.length > 0);
}
