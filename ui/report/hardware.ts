/** The report's rows on the machine and its temperatures. */

import { modulesOf, type Product } from '../../machines/hardware/inventory.ts';
import { nameOfSlot } from '../../machines/hardware/placement.ts';
import {
  CPU_SENSOR,
  type Extremes,
  extremesOf,
  meanOf,
} from '../../machines/hardware/temperatures.ts';
import type { Run } from '../../machines/run.ts';
import { formatDuration } from '../locales/format.ts';
import { fill, type Locale } from '../locales/locale.ts';
import { describePart, describeProfile, describeSlot } from '../locales/modules.ts';
import { field, type Markup, subfield } from './markup.ts';

const summaryOf = (extremes: Extremes) => ({
  lowestCelsius: extremes.lowest,
  highestCelsius: extremes.highest,
  meanCelsius: Math.round(10 * meanOf(extremes)) / 10,
});

/** For the JSON report. */
export const hardwareData = ({ inventory, system, heat, latestAtMs }: Run) => ({
  smbios: inventory.smbios ?? null,
  coreTypes: system.coreTypes ?? null,
  temperatures: heat.sensors.map((sensor) => ({ sensor: sensor.sensor, ...summaryOf(sensor) })),
  pausedSeconds: Math.round(
    (heat.pausedMs + latestAtMs - (heat.pausedSinceMs ?? latestAtMs)) / 1000,
  ),
});

const detail = (label: string, value: string): Markup =>
  field(label, value, { label: 'subvalue-2', value: 'altvalue' });

/** System, BIOS and baseboard. Without SMBIOS, only the firmware's vendor is known. */
export function machineRows({ inventory, system }: Run, locale: Locale): Markup[] {
  const { hardware: words, report: labels } = locale;
  const { smbios } = inventory;
  const vendor = smbios?.bios.vendor ?? system.firmwareVendor;
  if (vendor === undefined) return [];
  const bios = [field(labels.bios, ''), subfield(labels.vendor, vendor)];
  if (!smbios) return bios;
  const productRows = (heading: string, product: Product): Markup[] => [
    field(heading, ''),
    subfield(words.manufacturer, product.manufacturer),
    subfield(words.product, product.product),
    subfield(words.version, product.version),
    subfield(words.serial, product.serial),
  ];
  return [
    ...productRows(words.system, smbios.system),
    ...bios,
    subfield(words.version, smbios.bios.version),
    subfield(words.releaseDate, smbios.bios.date),
    ...productRows(words.board, smbios.board),
  ];
}

export function coreTypeRows(
  { system: { coreTypes } }: Run,
  { hardware: words }: Locale,
): Markup[] {
  if (!coreTypes) return [];
  return [
    subfield(words.performanceCpus, coreTypes.performance.length),
    subfield(words.efficiencyCpus, coreTypes.efficiency.length),
  ];
}

export function slotRows({ inventory }: Run, { hardware: words }: Locale): Markup[] {
  const slots = inventory.smbios?.slots ?? [];
  if (slots.length === 0) return [];
  return [
    field(words.slotCount, slots.length),
    field(words.moduleCount, modulesOf(inventory).length),
    ...slots.flatMap((slot, number) => {
      const name = nameOfSlot(slot, slots) || fill(words.slot, { number });
      if (slot.sizeBytes === 0) return [subfield(name, words.emptySlot)];
      return [
        subfield(name, describeSlot(slot)),
        detail(words.partInfo, describePart(slot)),
        detail(words.profile, describeProfile(slot)),
      ];
    }),
  ];
}

function describeExtremes(sensors: readonly Extremes[]): string {
  const all = extremesOf(sensors);
  if (!all) return '-/-/-';
  return [all.lowest, all.highest, meanOf(all)].map((value) => `${Math.round(value)}C`).join('/');
}

export function temperatureRows(run: Run, { hardware: words }: Locale): Markup[] {
  const cpus = run.heat.sensors.filter(({ sensor }) => sensor === CPU_SENSOR);
  const modules = run.heat.sensors.filter(({ sensor }) => sensor !== CPU_SENSOR);
  const { pausedSeconds } = hardwareData(run);
  return [
    field(words.cpuExtremes, describeExtremes(cpus)),
    field(words.ramExtremes, describeExtremes(modules)),
    ...modules.map((module) =>
      subfield(fill(words.sensorExtremes, { sensor: module.sensor }), describeExtremes([module])),
    ),
    ...(pausedSeconds > 0 ? [field(words.pausedTime, formatDuration(pausedSeconds * 1000))] : []),
  ];
}
