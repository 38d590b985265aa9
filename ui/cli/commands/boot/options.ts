import { parseArguments, UsageError } from '../../command.ts';

export interface BootOptions {
  readonly configPath?: string;
  readonly resultsFolder: string;
  readonly memoryMiB: number;
  readonly cpus: number;
  readonly mustEmulate: boolean;
}

/** With less, OVMF leaves next to nothing to test. */
const leastMemoryMiB = 128;
/** More would need an emulated IOMMU to route their interrupts. */
const mostCpus = 255;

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
    resultsFolder: values.out ?? 'rowcall-results',
    memoryMiB: parseMemoryMiB(values.memory ?? '256M'),
    cpus: parseCpus(values.cpus ?? '2'),
    mustEmulate: values.emulate ?? false,
  };
}

function parseMemoryMiB(text: string): number {
  const [, count, unit] = /^(\d{1,7})(?:([MG])(?:i?B)?)?$/i.exec(text) ?? [];
  const memoryMiB = Number(count) * (unit?.toUpperCase() === 'G' ? 1024 : 1);
  if (memoryMiB >= leastMemoryMiB) return memoryMiB;
  throw new UsageError(
    `--memory takes a size from ${leastMemoryMiB}M up, such as 2G, not '${text}'`,
  );
}

function parseCpus(text: string): number {
  const cpus = Number(text);
  if (/^\d+$/.test(text) && cpus >= 1 && cpus <= mostCpus) return cpus;
  throw new UsageError(`--cpus takes a number from 1 to ${mostCpus}, not '${text}'`);
}
