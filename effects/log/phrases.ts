/** Pieces of English that the log, the report and a replay's summary share. */

import type { Ending } from '../../machines/events.ts';
import type { Placement } from '../../machines/hardware/placement.ts';
import { GIB, hexAddress, hexDigits, KIB, MIB } from '../../machines/memory/address.ts';
import type { Range } from '../../machines/memory/ranges.ts';
import type { GapReason } from '../../machines/memory/regions.ts';
import type { Mismatch } from '../../machines/results/mismatch.ts';

export const GAP_REASONS: Readonly<Record<GapReason, string>> = {
  firmware: 'Held by the firmware',
  loader: 'Held by Rowcall and its loader',
  reserve: 'Left free for the firmware',
  tooSmall: 'Free ranges below MINMEMRANGEMB',
  pageZero: 'Page 0',
  limits: 'Outside ADDRLIMLO and ADDRLIMHI',
  refused: 'Listed as free, but refused',
  unusable: 'Marked faulty by the firmware',
  special: 'Persistent or unaccepted memory',
  fragmented: 'Small pieces of a very long memory map',
  unreachable: 'Out of the reach of 32-bit firmware',
};

export const ENDINGS: Readonly<Record<Ending, string>> = {
  complete: 'All passes ran.',
  errorLimit: 'The errors reached MAXERRCOUNT.',
  stopped: 'The run was stopped on request.',
  stalled: 'A CPU stopped answering.',
  gateFailed: 'Nothing was tested: the modules did not pass the SPD checks in the settings.',
  nothingToTest: 'There was no memory to test.',
  crashed: 'The machine crashed too often for the run to go on.',
};

export const describeProgram = (version: string, bits: number, name = 'Rowcall'): string =>
  `${name} V${version} (${bits}-bit)`;

/** Rounded down, with a unit that existing scripts know. */
export function describeSize(bytes: number): string {
  if (bytes >= 10 * GIB) return `${Math.floor(bytes / GIB)}GB`;
  return bytes >= MIB ? `${Math.floor(bytes / MIB)}MB` : `${Math.floor(bytes / KIB)}KB`;
}

export const describeRange = ([start, end]: Range): string =>
  `${hexAddress(start)} - ${hexAddress(end)}`;

/** Scripts take the text between `Address: ` and `, Expected` for bare upper-case hex. */
export const describeMismatch = (
  test: number,
  { cpu, address, expected, actual }: Omit<Mismatch, 'reread' | 'sweep'>,
) =>
  `Test: ${test}, CPU: ${cpu}, Address: ${hexDigits(address)}, Expected: ${expected}, Actual: ${actual}`;

/** Follows a mismatch, where it upsets no script. Empty when nothing is known. */
export function describePlacement({ channel, slot, chipSelect, slotName }: Placement): string {
  const name = slotName?.replace(/[:,()[\]]/g, '_');
  const parts = Object.entries({ Channel: channel, Slot: slot, CS: chipSelect, DIMM: name })
    .filter(([, value]) => value !== undefined)
    .map(([label, value]) => `${label}: ${value}`);
  return parts.length > 0 ? ` (${parts.join(', ')})` : '';
}

/** Such as `0-3, 8`. */
export function describeCpus(cpus: readonly number[]): string {
  const runs: [first: number, last: number][] = [];
  for (const cpu of cpus) {
    const run = runs.at(-1);
    if (run?.[1] === cpu - 1) run[1] = cpu;
    else runs.push([cpu, cpu]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(', ');
}
