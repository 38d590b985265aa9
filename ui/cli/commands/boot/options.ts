import { parseArguments, parseCount, UsageError } from '../../command.ts';
import { RESULTS_FOLDER } from '../../files/results-folder.ts';

export interface BootOptions {
  readonly configPath?: string;
  readonly resultsFolder: string;
  readonly memoryMiB: number;
  readonly cpus: number;
  readonly mustEmulate: boolean;
}

/** With less, OVMF leaves next to nothing to test. */
const LEAST_MEMORY_MIB = 128;
/** More would need an emulated IOMMU to route their interrupts. */
const MOST_CPUS = 255;

export function parseBootOptions(args: string[]): BootOptions {
  const { values } = parseArguments(args, {
    config: { type: 'string' },
    out: { type: 'string' },
    memory: { type: 'string' },
    cpus: { type: 'string' },
    emulate: { type: 'boolean' },
  });
  return {
    configPath: values.config,
    resultsFolder: values.out ?? RESULTS_FOLDER,
    memoryMiB: parseMemoryMiB(values.memory ?? '256M'),
    cpus: parseCount('--cpus', values.cpus ?? '2', 1, MOST_CPUS),
    mustEmulate: values.emulate ?? false,
  };
}

function parseMemoryMiB(text: string): number {
  const [, count, unit] = /^(\d{1,7})(?:([MG])(?:i?B)?)?$/i.exec(text) ?? [];
  const memoryMiB = Number(count) * (unit?.toUpperCase() === 'G' ? 1024 : 1);
  if (memoryMiB >= LEAST_MEMORY_MIB) return memoryMiB;
  throw new UsageError(
    `--memory takes a size from ${LEAST_MEMORY_MIB}M up, such as 2G, not '${text}'`,
  );
}
