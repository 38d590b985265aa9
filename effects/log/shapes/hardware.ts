/** The shapes of what events say about the hardware. */

import * as v from 'valibot';
import { range, text, whole, wholes } from './values.ts';

const ranges = v.array(range);
const product = { manufacturer: text, product: text, version: text, serial: text };

const slot = v.object({
  locator: text,
  bank: text,
  sizeBytes: v.nullable(whole),
  memoryType: text,
  manufacturer: text,
  serial: text,
  assetTag: text,
  partNumber: text,
  totalBits: whole,
  dataBits: whole,
  ranks: whole,
  ratedMTs: whole,
  configuredMTs: whole,
  millivolts: whole,
  ranges,
  mayInterleave: v.boolean(),
});

const smbios = v.object({
  version: text,
  bios: v.object({ vendor: text, version: text, date: text }),
  system: v.object({ ...product, uuid: text, sku: text, family: text }),
  board: v.object({ ...product, assetTag: text, location: text }),
  arrays: v.array(v.object({ errorCorrection: text, maximumBytes: whole, ranges })),
  slots: v.array(slot),
});

export const inventory = v.object({
  smbios: v.optional(smbios),
  offeredBytes: whole,
  offeredEnd: whole,
});

export const coreTypes = v.object({ performance: wholes, efficiency: wholes });

const celsius = v.pipe(v.number(), v.minValue(-273), v.maxValue(1000));

export const readings = v.array(
  v.object({ sensor: text, celsius, limitCelsius: v.optional(celsius) }),
);
