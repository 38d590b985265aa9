import { GIB, MIB } from '../memory/address.ts';

export type HardwareNotice =
  | { readonly kind: 'overheated' | 'stillHot' | 'runsAtLimit'; readonly sensor: string }
  | { readonly kind: 'memoryMissing'; readonly installedMiB: number; readonly offeredMiB: number };

/** In English, with a placeholder for each field. */
export const HARDWARE_NOTICES: Readonly<Record<HardwareNotice['kind'], string>> = {
  overheated: '{sensor} overheated, so testing paused. Check the cooling.',
  stillHot: '{sensor} did not cool down, so testing went on. Its sensor may be broken.',
  runsAtLimit:
    '{sensor} holds its temperature limit under load, so testing no longer waits for it.',
  memoryMissing:
    'The modules hold {installedMiB} MiB, but the firmware offers {offeredMiB} MiB. The rest is not tested.',
};

/** Firmware and built-in graphics always keep some. A fifth, or a whole module, is too much. */
export function shortfallOf(
  moduleBytes: readonly number[],
  offeredBytes: number,
): HardwareNotice | undefined {
  const installedBytes = moduleBytes.reduce((sum, bytes) => sum + bytes, 0);
  const muchBytes = Math.max(GIB, Math.min(installedBytes / 5, ...moduleBytes));
  if (installedBytes - offeredBytes < muchBytes) return undefined;
  return {
    kind: 'memoryMissing',
    installedMiB: Math.floor(installedBytes / MIB),
    offeredMiB: Math.floor(offeredBytes / MIB),
  };
}
