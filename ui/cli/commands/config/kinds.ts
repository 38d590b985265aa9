/** What `config check` makes of each kind of file. */

import { parseBlacklist } from '../../../../effects/config/blacklist.ts';
import { parseCustomTests } from '../../../../effects/config/custom-tests.ts';
import { loadTests } from '../../../../effects/config/load-tests.ts';
import { parseConfig } from '../../../../effects/config/parse.ts';
import { type Folder, LARGEST_CONFIG_BYTES, OVERSIZED } from '../../../../effects/config/read.ts';
import { describeCustomTest, describeEntry } from '../../../../effects/log/narration/config.ts';
import {
  describeDefault,
  describeValue,
  isHexadecimal,
} from '../../../../machines/settings/describe.ts';
import {
  type ConfigProblem,
  SETTING_NAMES,
  type SettingName,
  type Settings,
} from '../../../../machines/settings/settings.ts';
import { SETTINGS_TABLE } from '../../../../machines/settings/table.ts';

interface Examined {
  /** For the JSON. */
  readonly contents: object;
  /** The same for people. */
  readonly lines: readonly string[];
  readonly problems: readonly ConfigProblem[];
}

/** The name tells the kind where the firmware would go by it; else the lines that parse. */
export function examine(name: string, bytes: Uint8Array, folder: Folder): Examined {
  if (/mt86\.cfg$/i.test(name)) return asConfig(bytes, folder);
  if (bytes.length > LARGEST_CONFIG_BYTES) {
    return { contents: {}, lines: [], problems: [{ line: 0, message: OVERSIZED }] };
  }
  const { listed, entryCount, problems } = parseBlacklist(bytes);
  if (entryCount > 0 || /^blacklist/i.test(name)) {
    const lines = [...listed.map(describeEntry), `Entries: ${entryCount}`];
    return { contents: { entries: listed, entryCount }, lines, problems };
  }
  const custom = parseCustomTests(bytes);
  if (custom.tests.length === 0 && !/^custom/i.test(name)) return asConfig(bytes, folder);
  const lines = custom.tests.map(describeCustomTest);
  return { contents: { tests: custom.tests }, lines, problems: custom.problems };
}

function asConfig(bytes: Uint8Array, folder: Folder): Examined {
  const config = parseConfig(bytes);
  const { TSTLIST, customTests: tests, problems } = loadTests(folder, config.settings);
  const settings = { ...config.settings, TSTLIST };
  return {
    contents: { settings: settingsAsJson(settings), tests },
    lines: [...changedLines(settings), ...(tests ?? []).map(describeCustomTest)],
    problems: [...config.problems, ...problems],
  };
}

function changedLines(settings: Settings): string[] {
  return SETTING_NAMES.flatMap((name) => {
    const value = describeValue(name, settings[name]);
    if (value === describeDefault(name)) return [];
    return `${name}=${value}`;
  });
}

function settingsAsJson(settings: Settings) {
  const asJson = (name: SettingName) =>
    settings[name] !== null && isHexadecimal(SETTINGS_TABLE[name].type)
      ? describeValue(name, settings[name])
      : settings[name];
  return Object.fromEntries(SETTING_NAMES.map((name) => [name, asJson(name)]));
}
