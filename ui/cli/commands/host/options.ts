import { ADDRESS_LIMIT, alignDown, MIB, PAGE_BYTES } from '../../../../machines/memory/address.ts';
import { testDefinition, testTitle } from '../../../../machines/plans/catalogue.ts';
import { parseValue } from '../../../../machines/settings/parse-value.ts';
import { DEFAULT_SETTINGS, type Settings } from '../../../../machines/settings/settings.ts';
import { bytes } from '../../../../machines/settings/value-type.ts';
import { InputError, parseArguments, UsageError } from '../../command.ts';
import { RESULTS_FOLDER } from '../../files/results-folder.ts';

export interface HostOptions {
  readonly sizeBytes: number;
  readonly configPath?: string;
  readonly resultsFolder: string;
  readonly mayHammer: boolean;
}

export function parseHostOptions(args: string[]): HostOptions {
  const { values } = parseArguments(args, {
    size: { type: 'string' },
    config: { type: 'string' },
    out: { type: 'string' },
    'allow-hammer': { type: 'boolean' },
  });
  if (values.size === undefined) throw new UsageError('--size is missing');
  const sizeBytes = parseValue(bytes(MIB, ADDRESS_LIMIT), values.size);
  if (typeof sizeBytes !== 'number') {
    throw new UsageError(`--size takes a size from 1M up, such as 2G, not '${values.size}'`);
  }
  return {
    sizeBytes: alignDown(sizeBytes, PAGE_BYTES),
    configPath: values.config,
    resultsFolder: values.out ?? RESULTS_FOLDER,
    mayHammer: values['allow-hammer'] ?? false,
  };
}

const FIRMWARE_ONLY = {
  MEMCACHE: 'Linux lets no program switch the caches off',
  TESTCFGFILE: 'custom tests do not run under Linux',
  MEMREMMB: '--size says how much is tested',
  MINMEMRANGEMB: '--size says how much is tested',
  ADDRLIMLO: 'Linux chooses the physical pages',
  ADDRLIMHI: 'Linux chooses the physical pages',
  ADDRRANGES: 'Linux chooses the physical pages',
  FENCE: 'only the firmware can fence off pages',
} as const;

/** What must differ from the config under Linux, and a line for each wish that is not met. */
export function hostOverrides(
  settings: Settings,
  mayHammer: boolean,
): { overrides: Partial<Settings>; warnings: string[] } {
  const wanted = (settings.TESTCFGFILE === null ? settings : DEFAULT_SETTINGS).TSTLIST;
  const barred = wanted.filter((test) => !mayHammer && testDefinition(test).procedure === 'hammer');
  const TSTLIST = wanted.filter((test) => !barred.includes(test));
  if (TSTLIST.length === 0) {
    throw new InputError('TSTLIST holds only hammer tests, and those need --allow-hammer');
  }
  const ignored = (Object.keys(FIRMWARE_ONLY) as (keyof typeof FIRMWARE_ONLY)[]).filter(
    (name) => settings[name] !== DEFAULT_SETTINGS[name],
  );
  return {
    overrides: {
      ...Object.fromEntries(ignored.map((name) => [name, DEFAULT_SETTINGS[name]])),
      AUTOMODE: 1,
      TSTLIST,
    },
    warnings: [
      ...barred.map((test) => `${testTitle(test)} is left out: it needs --allow-hammer`),
      ...ignored.map((name) => `${name} is ignored: ${FIRMWARE_ONLY[name]}`),
    ],
  };
}
