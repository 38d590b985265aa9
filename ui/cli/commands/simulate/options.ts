import { CAPACITY_BYTES } from '../../../../effects/simulated/model.ts';
import { GIB, KIB, PAGE_BYTES } from '../../../../machines/memory/address.ts';
import { parseValue } from '../../../../machines/settings/parse-value.ts';
import { bytes } from '../../../../machines/settings/value-type.ts';
import { parseArguments, parseCount, UsageError } from '../../command.ts';
import { RESULTS_FOLDER } from '../../files/results-folder.ts';

export interface SimulateOptions {
  readonly faults: readonly string[];
  readonly configPath?: string;
  readonly resultsFolder: string;
  readonly seed: number;
  readonly sizeBytes: number;
  readonly cpus: number;
}

const MOST_CPUS = 1024;
const HIGHEST_SEED = 2 ** 32 - 1;

export function parseSimulateOptions(args: string[]): SimulateOptions {
  const { values } = parseArguments(spellOutFaultList(args), {
    fault: { type: 'string', multiple: true },
    config: { type: 'string' },
    out: { type: 'string' },
    seed: { type: 'string' },
    size: { type: 'string' },
    cpus: { type: 'string' },
  });
  return {
    faults: values.fault ?? [],
    configPath: values.config,
    resultsFolder: values.out ?? RESULTS_FOLDER,
    seed: parseCount('--seed', values.seed ?? '1', 0, HIGHEST_SEED),
    sizeBytes: parseSize(values.size ?? '2M'),
    cpus: parseCount('--cpus', values.cpus ?? '2', 1, MOST_CPUS),
  };
}

/** Turns `--fault A B` into `--fault A --fault B`. */
function spellOutFaultList(args: readonly string[]): string[] {
  let option = '';
  return args.flatMap((word, index) => {
    if (word.startsWith('-')) option = word;
    const continuesList = /^--fault(=|$)/.test(option) && word !== option;
    return continuesList && args[index - 1] !== '--fault' ? ['--fault', word] : [word];
  });
}

function parseSize(text: string): number {
  const sizeBytes = parseValue(bytes(PAGE_BYTES, CAPACITY_BYTES), text);
  if (typeof sizeBytes === 'number' && sizeBytes % PAGE_BYTES === 0) return sizeBytes;
  const rule = `a multiple of ${PAGE_BYTES / KIB}K up to ${CAPACITY_BYTES / GIB}G, such as 8M`;
  throw new UsageError(`--size takes ${rule}, not '${text}'`);
}
