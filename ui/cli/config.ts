import { existsSync } from 'node:fs';
import { leftoverProblems } from '../../effects/config/load.ts';
import {
  LARGEST_CONFIG_BYTES,
  type ParsedConfig,
  parseConfig,
} from '../../effects/config/parse.ts';
import { describeDefault, describeValue, isHexadecimal } from '../../machines/settings/describe.ts';
import {
  type ConfigProblem,
  SETTING_NAMES,
  type SettingName,
  type Settings,
} from '../../machines/settings/settings.ts';
import { SETTINGS_TABLE } from '../../machines/settings/table.ts';
import { type Command, exitCodes, InputError, parseArguments } from './command.ts';
import { namingFile, readAtMost } from './file-errors.ts';
import { print, printJson } from './terminal.ts';

export const configCheck: Command = {
  usage: 'FILE [--json]',
  summary: 'Check an mt86.cfg with the parser that the firmware uses.',
  options: { '--json': 'print every setting and the problems as JSON' },
  run(args) {
    const { values, operands } = parseArguments(args, { json: { type: 'boolean' } }, ['FILE']);
    const [path] = operands;
    const { settings, problems } = readConfigFile(path);
    if (values.json) printJson({ settings: settingsAsJson(settings), problems });
    else {
      print(
        ...changedSettings(settings),
        ...problems.map((problem) => describeConfigProblem(path, problem)),
        `${path}: ${problems.length === 0 ? 'no problems' : 'has problems'}`,
      );
    }
    return problems.length === 0 ? exitCodes.fine : exitCodes.badInput;
  },
};

/** Throws an InputError when there is no such file or it cannot be read. */
export function readConfigFile(path: string): ParsedConfig {
  const leftovers = leftoverProblems(path, existsSync);
  if (leftovers[0] && !existsSync(path)) {
    throw new InputError(`${path}: no such file; ${leftovers[0].message}`);
  }
  const bytes = namingFile(path, () => readAtMost(path, LARGEST_CONFIG_BYTES + 1));
  const { settings, problems } = parseConfig(bytes);
  return { settings, problems: [...leftovers, ...problems] };
}

export const describeConfigProblem = (path: string, { line, message }: ConfigProblem): string =>
  line === 0 ? `${path}: ${message}` : `${path}:${line}: ${message}`;

function changedSettings(settings: Settings): string[] {
  return SETTING_NAMES.flatMap((name) => {
    const value = describeValue(name, settings[name]);
    if (value === describeDefault(name)) return [];
    const remark = SETTINGS_TABLE[name].inForce ? '' : '  # no effect in this version';
    return `${name}=${value}${remark}`;
  });
}

function settingsAsJson(settings: Settings) {
  const asJson = (name: SettingName) =>
    settings[name] !== null && isHexadecimal(SETTINGS_TABLE[name].type)
      ? describeValue(name, settings[name])
      : settings[name];
  return Object.fromEntries(SETTING_NAMES.map((name) => [name, asJson(name)]));
}
