/** A module in the notation of data sheets, which is the same in every language. */

import type { Module, Profile, Timing } from './module.ts';

export const describeCapacity = (sizeMiB: number): string =>
  sizeMiB % 1024 === 0 ? `${sizeMiB / 1024}GB` : `${sizeMiB}MB`;

/** Such as `8GB DDR4 ECC PC4-19200`. The rating is the bandwidth, rounded down to a hundred. */
export const describeModule = ({ sizeMiB, generation, ecc, jedec }: Module): string =>
  [
    sizeMiB && describeCapacity(sizeMiB),
    generation,
    ecc && 'ECC',
    jedec && `PC${generation.slice(3)}-${Math.floor((jedec.speedMTs * 8) / 100) * 100}`,
  ]
    .filter(Boolean)
    .join(' ');

export const describeLabel = (...parts: readonly (string | null)[]): string =>
  parts.filter(Boolean).join(' / ');

export const describeTiming = ({ clocks, speedMTs, millivolts }: Timing, unit = 'MT/s'): string =>
  `${clocks.join('-')} / ${speedMTs} ${unit} / ${millivolts / 1000}V`;

export const profileName = ({ kind, version, number }: Profile): string =>
  `${kind} ${version} #${number}`;
