/** What the log says before the first pass and after the verdict. */

import { dateTimeAt } from '../../../machines/calendar.ts';
import type { MemoryNode, Variant } from '../../../machines/hardware/system.ts';
import { hexAddress, hexDigits } from '../../../machines/memory/address.ts';
import { ramBytes } from '../../../machines/memory/claim.ts';
import { totalBytes } from '../../../machines/memory/ranges.ts';
import type { GapReason, Region, RegionKind } from '../../../machines/memory/regions.ts';
import type { Settings } from '../../../machines/settings/settings.ts';
import {
  describeCpus,
  describeProgram,
  describeRange,
  describeSize,
  GAP_REASONS,
} from '../phrases.ts';
import type { Narrators } from './narration.ts';
import { describeSpeeds } from './speeds.ts';

const RULE = '='.repeat(45);

const REGION_NAMES: Readonly<Record<RegionKind, string>> = {
  free: 'Free Memory',
  loader: 'Loader Data',
  firmware: 'Firmware Memory',
  unusable: 'Unusable Memory',
  special: 'Special Memory',
  fragmented: 'Fragmented Memory',
  unreachable: 'Unreachable Memory',
  reserved: 'Reserved Memory',
};

const MODE_NUMBERS: Readonly<Record<Settings['CPUSEL'], number>> = {
  SINGLE: 0,
  PARALLEL: 1,
  RROBIN: 2,
  SEQ: 3,
};

const describeRegion = ([start, end, kind]: Region): string =>
  `0x${hexDigits(start, 12)} - 0x${hexDigits(end - 1, 12)} (${describeSize(end - start)}) {${REGION_NAMES[kind]}}`;

const describeNode = ({ id, cpus, ranges }: MemoryNode): string =>
  `NUMA node ${id}: CPUs ${describeCpus(cpus) || 'none'}; memory ${ranges.map(describeRange).join(', ') || 'none'}`;

const describeVariant = ({ instructionSet, streamingFill }: Variant): string =>
  `${instructionSet}, ${streamingFill ? 'streaming' : 'cached'} stores`;

function describeTotal(regions: readonly Region[], wanted: RegionKind): string {
  const bytes = regions.reduce(
    (sum, [start, end, kind]) => (kind === wanted ? sum + end - start : sum),
    0,
  );
  return `${hexAddress(bytes)} (${describeSize(bytes)})`;
}

export const SETUP_NARRATORS: Narrators = {
  'boot.started': ({ version, bits }) => [RULE, describeProgram(version, bits), RULE],

  'system.probed': (
    {
      system: {
        efiVersion,
        firmwareVendor,
        cpuName,
        cpus,
        nodes,
        ownRanges,
        speeds,
        triggerAddress,
      },
    },
    { settings },
  ) => [
    ...(efiVersion === undefined ? [] : [`EFI Specifications: ${efiVersion}`]),
    ...(firmwareVendor === undefined ? [] : [`Firmware vendor: ${firmwareVendor}`]),
    `CPU type: ${cpuName}`,
    `This platform has ${cpus.length} logical processors of which ${cpus.length} are enabled.`,
    ...(nodes ?? []).map(describeNode),
    `Rowcall occupies ${describeSize(totalBytes(ownRanges))}`,
    ...(speeds ? describeSpeeds(speeds) : []),
    ...(settings.TRIGGERONERR === 1
      ? [
          `Trigger record: ${triggerAddress === undefined ? 'not available' : hexAddress(triggerAddress)}`,
        ]
      : []),
  ],

  'run.started': ({ at }, { boot, settings }) => [
    `*** TEST SESSION - ${dateTimeAt(boot, at)} ***`,
    `CPU selection mode = ${MODE_NUMBERS[settings.CPUSEL]}`,
  ],

  'memory.mapped': ({ regions }) => [
    ...regions.map(describeRegion),
    `Available Memory: ${describeTotal(regions, 'free')}`,
    `Reserved Memory: ${describeTotal(regions, 'reserved')}`,
    `mem_size - Total memory size (${ramBytes(regions)} bytes)`,
  ],

  'memory.claimed': ({ ranges }, { run }) => [
    ...ranges.map((range) => `Memory range locked: ${describeRange(range)}`),
    `Testing ${totalBytes(ranges)} of ${ramBytes(run?.memory.regions ?? [])} bytes`,
    ...Object.entries(run?.memory.gaps ?? {}).map(
      ([reason, bytes]) =>
        `Not tested: ${describeSize(bytes)} (${GAP_REASONS[reason as GapReason]})`,
    ),
  ],

  'cpus.requested': ({ cpus }) => [`Starting CPU ${describeCpus(cpus)}`],

  'cpus.started': ({ sliceMs }) =>
    sliceMs === undefined
      ? []
      : [`The firmware runs other CPUs only while the boot CPU waits: slices of ${sliceMs} ms`],

  'cpus.checked': ({ idle }) => [`Multiprocessor check ${idle.length > 0 ? 'failed' : 'passed'}`],

  'variants.timed': ({ speeds }) =>
    speeds.map(
      (speed) =>
        `Fill speed with ${describeVariant(speed)}: ${Math.round(speed.bytesPerMs / 1000)} MB/s`,
    ),

  'run.planned': ({ cpus, mode, variant }) => [
    `Testing on CPU ${describeCpus(cpus)} (${mode}, ${variant.instructionSet})`,
    `Kernels chosen: ${describeVariant(variant)}`,
  ],

  'branding.loaded': ({ branding }) =>
    branding.unused.map(({ name, cause }) => `Report template ${name} was not used: ${cause}`),

  'report.saved': ({ files }) => files.map(({ name }) => `Report saved: ${name}`),

  'exit.requested': (exit) =>
    exit.how === 'return'
      ? [`Returning to the firmware with status ${exit.status}`]
      : [exit.how === 'reboot' ? 'Rebooting' : 'Powering off'],
};
