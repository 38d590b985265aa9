/** What SMBIOS and the sensors add to the system information. */

import type { Product, Smbios } from '../../../machines/hardware/inventory.ts';
import { nameOfSlot } from '../../../machines/hardware/placement.ts';
import type { Reading } from '../../../machines/hardware/temperatures.ts';
import { formatCelsius } from '../../locales/format.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import { describePart, describeProfile, describeSlot } from '../../locales/modules.ts';
import type { Fact } from './fact-group.ts';

export const productFacts = (
  { hardware: words }: Locale,
  product?: Product & { readonly uuid?: string },
): Fact[] => [
  [words.manufacturer, product?.manufacturer],
  [words.product, product?.product],
  [words.version, product?.version],
  [words.serial, product?.serial],
  [words.uuid, product?.uuid],
];

export const slotFacts = ({ hardware: words }: Locale, smbios?: Smbios): Fact[] =>
  (smbios?.slots ?? []).flatMap((slot, number, slots): Fact[] => {
    const name = nameOfSlot(slot, slots) || fill(words.slot, { number });
    if (slot.sizeBytes === 0) return [[name, words.emptySlot]];
    return [
      [name, `${describeSlot(slot)} ${describeProfile(slot)}`],
      ['', describePart(slot)],
    ];
  });

export const temperatureFacts = (locale: Locale, readings: readonly Reading[]): Fact[] =>
  readings.map(({ sensor, celsius }) => [sensor, formatCelsius(locale, celsius)]);
