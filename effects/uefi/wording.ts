import { fromCodeUnits } from '../text/decode.ts';
import { type Firmware, hostFirmware } from './firmware.ts';

/** The `.wording` section starts with a JSON index, padded to this many UTF-16 units. */
export const INDEX_UNITS = 512;

export type WordingIndex = Record<string, [firstUnit: number, unitCount: number]>;

/** One language's text, from the boot file's own image. */
export function readWording(language: string, firmware: Firmware = hostFirmware()): string {
  const read = (firstUnit: number, unitCount: number): string => {
    const units = new Uint16Array(unitCount);
    firmware.readWording(firstUnit * units.BYTES_PER_ELEMENT, new Uint8Array(units.buffer));
    return fromCodeUnits(units);
  };
  const place = (JSON.parse(read(0, INDEX_UNITS)) as WordingIndex)[language];
  if (!place) throw new Error(`This file has no wording for ${language}`);
  return read(...place);
}
