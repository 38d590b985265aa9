/** What the log says about the machine and its temperatures. */

import type { Context } from '../../../machines/context.ts';
import { installedBytes, type Product, type Slot } from '../../../machines/hardware/inventory.ts';
import { CPU_SENSOR, isHot, resumeCelsius } from '../../../machines/hardware/temperatures.ts';
import { MIB } from '../../../machines/memory/address.ts';
import { describeCpus } from '../phrases.ts';
import type { Narrators } from './narration.ts';

const quoted = (fields: Readonly<Record<string, string>>): string =>
  Object.entries(fields)
    .map(([name, value]) => `${name}: "${value.replaceAll('"', "'")}"`)
    .join(', ');

const describeProduct = ({ manufacturer, product, version, serial }: Product): string =>
  quoted({ Manufacturer: manufacturer, Product: product, Version: version, 'S/N': serial });

const describeSlot = (slot: Slot, index: number): string[] => [
  `[Slot ${index}] TotalWidth: ${slot.totalBits}, DataWidth: ${slot.dataBits}, Size: ${slot.sizeBytes === null ? 'unknown' : slot.sizeBytes / MIB}, Type: ${slot.memoryType}, Speed: ${slot.ratedMTs}, Ranks: ${slot.ranks}, ConfiguredMemoryClockSpeed: ${slot.configuredMTs}, ConfiguredVoltage: ${slot.millivolts}`,
  `[Slot ${index}] DeviceLocator: ${slot.locator}, BankLocator: ${slot.bank}, Manufacturer: ${slot.manufacturer}, S/N: ${slot.serial}, AssetTag: ${slot.assetTag}, PartNumber: ${slot.partNumber}`,
];

export const HARDWARE_NARRATORS: Narrators = {
  'inventory.taken': (inventory) => {
    if (!inventory.smbios) return [];
    const { version, bios, system, board, slots } = inventory.smbios;
    return [
      `SMBIOS version: ${version}`,
      `SMBIOS BIOS INFO ${quoted({ Vendor: bios.vendor, Version: bios.version, 'Release Date': bios.date })}`,
      `SMBIOS SYSTEM INFO ${describeProduct(system)}, ${quoted({ SKU: system.sku, Family: system.family })}`,
      `SMBIOS BASEBOARD INFO ${describeProduct(board)}, ${quoted({ AssetTag: board.assetTag, LocationInChassis: board.location })}`,
      ...slots.flatMap(describeSlot),
      `The modules hold ${installedBytes(inventory)} bytes`,
    ];
  },

  'cores.identified': ({ performance, efficiency }) => [
    `Performance cores: CPU ${describeCpus(performance) || '-'}; efficiency cores: CPU ${describeCpus(efficiency) || '-'}`,
  ],

  'temperatures.read': ({ readings }) =>
    readings.map(({ sensor, celsius }) =>
      sensor === CPU_SENSOR
        ? `Current CPU temperature: ${Math.round(celsius)}C`
        : `${sensor} temperature: ${celsius.toFixed(3)}C`,
    ),
};

/** A pause begins with whichever event makes a step due. */
export function narrationOfPause({ run: before }: Context, { run }: Context): string[] {
  const sinceMs = before?.heat.pausedSinceMs;
  if (!run || run.heat.pausedSinceMs === sinceMs) return [];
  if (sinceMs !== undefined) {
    return [`Pause ended after ${Math.round((run.latestAtMs - sinceMs) / 1000)}s`];
  }
  return run.heat.sensors
    .filter(isHot)
    .map(
      (hot) =>
        `Testing paused: ${hot.sensor} is at ${Math.round(hot.celsius)}C. It resumes at ${resumeCelsius(hot)}C.`,
    );
}
