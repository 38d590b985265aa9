import { GIB } from '../../machines/memory/address.ts';
import type { CustomTest } from '../../machines/plans/custom-test.ts';
import {
  type Identity,
  imposedSettings,
  restrictedDefaults,
} from '../../machines/settings/restrictions.ts';
import { DEFAULT_SETTINGS, type Settings } from '../../machines/settings/settings.ts';
import { BLACKLIST_NAME, type Blacklist, parseBlacklist } from './blacklist.ts';
import { loadTests } from './load-tests.ts';
import { type ParsedConfig, parseConfig, refusedConfig } from './parse.ts';
import { inFile } from './problems.ts';
import { exists, type Folder, leftoverProblems, readUserFile } from './read.ts';

export const CONFIG_NAME = 'mt86.cfg';

/** What FAT forbids in a name, and what it may store in more ways than one. */
const UNFIT_FOR_NAMES = /[\\/:*?"<>|]|[^ -~]/g;
const LONGEST_BOARD = 128;

export interface LoadedConfig extends ParsedConfig {
  /** The file that the settings came from. Null when none was read. */
  file: string | null;
  customTests?: readonly CustomTest[];
  blacklist?: Blacklist;
}

/** In the order of the search. */
function configNames({ board = '', installedBytes }: Identity): string[] {
  const prefixes = [
    board.trim().slice(0, LONGEST_BOARD).replace(UNFIT_FOR_NAMES, '_'),
    installedBytes ? `${Math.ceil(installedBytes / GIB)}GB` : '',
  ];
  return [...prefixes.filter(Boolean).map((prefix) => `${prefix}-${CONFIG_NAME}`), CONFIG_NAME];
}

/** All that the folder sets for one machine. Never throws: without a usable file, defaults apply. */
export function loadConfig(
  folder: Folder,
  identity: Identity = {},
  overrides: Partial<Settings> = {},
): LoadedConfig {
  const blacklist = loadBlacklist(folder, identity);
  const flags = blacklist?.restrictions ?? [];
  const names = configNames(identity);
  const name = names.find((candidate) => exists(folder, candidate)) ?? CONFIG_NAME;
  const config = readConfig(folder, name, { ...DEFAULT_SETTINGS, ...restrictedDefaults(flags) });
  const settings = { ...config.settings, ...imposedSettings(flags), ...overrides };
  const { TSTLIST, customTests, problems } = loadTests(folder, settings);
  return {
    ...config,
    settings: { ...settings, TSTLIST },
    problems: [
      ...[...names, BLACKLIST_NAME].flatMap((each) => leftoverProblems(folder, each)),
      ...config.problems,
      ...problems,
      ...inFile(BLACKLIST_NAME, blacklist?.problems ?? []),
    ],
    ...(customTests && { customTests }),
    ...(blacklist && { blacklist }),
  };
}

function readConfig(folder: Folder, name: string, defaults: Settings): LoadedConfig {
  const bytes = readUserFile(folder, name);
  if (bytes === undefined) return { file: null, settings: defaults, problems: [] };
  if (typeof bytes !== 'string') return { file: name, ...parseConfig(bytes, defaults) };
  const { settings, problems } = refusedConfig(bytes, defaults);
  return { file: null, settings, problems: inFile(name, problems) };
}

function loadBlacklist(folder: Folder, identity: Identity): Blacklist | undefined {
  if (!exists(folder, BLACKLIST_NAME)) return undefined;
  const bytes = readUserFile(folder, BLACKLIST_NAME) ?? 'there is no such file';
  if (typeof bytes !== 'string') return parseBlacklist(bytes, identity);
  const problems = [{ line: 0, message: `${bytes}; no entry applies` }];
  return { listed: [], entryCount: 0, restrictions: [], problems };
}
