import { MIB } from '../../machines/memory/address.ts';
import { describeValue } from '../../machines/settings/describe.ts';
import { parseValue } from '../../machines/settings/parse-value.ts';
import {
  type ConfigProblem,
  DEFAULT_SETTINGS,
  isSettingName,
  type SettingName,
  type Settings,
} from '../../machines/settings/settings.ts';
import { SETTINGS_TABLE } from '../../machines/settings/table.ts';
import { decodeText } from '../text/decode.ts';
import { bareValue, type Line, meaningfulLines } from './lines.ts';
import {
  badValueMessage,
  malformedLineMessage,
  overlongLineMessage,
  unknownNameMessage,
} from './messages.ts';

export const LARGEST_CONFIG_BYTES = MIB;
export const MOST_LISTED_PROBLEMS = 50;

/** Room for a CPULIST that names every CPU. */
const LONGEST_LINE = 8192;

export interface ParsedConfig {
  settings: Settings;
  problems: ConfigProblem[];
}

/** The result for a file that cannot be used at all. */
export const refusedConfig = (cause: string): ParsedConfig => ({
  settings: DEFAULT_SETTINGS,
  problems: [{ line: 0, message: `${cause}; the defaults apply` }],
});

export const oversizedConfig = (): ParsedConfig =>
  refusedConfig(`the file is larger than ${LARGEST_CONFIG_BYTES / MIB} MiB`);

/** Never throws: a line that cannot be used is a problem, and the other lines still count. */
export function parseConfig(bytes: Uint8Array): ParsedConfig {
  if (bytes.length > LARGEST_CONFIG_BYTES) return oversizedConfig();
  const reader = new ConfigReader();
  for (const line of meaningfulLines(decodeText(bytes))) reader.read(line);
  return reader.finish();
}

class ConfigReader {
  private readonly settings = { ...DEFAULT_SETTINGS };
  private readonly lineOf = new Map<SettingName, number>();
  private readonly problems: ConfigProblem[] = [];
  private unlistedCount = 0;

  read({ number, text }: Line): void {
    const equals = text.indexOf('=');
    const written = text.slice(0, equals).trim();
    const name = written.toUpperCase();
    if (text.length > LONGEST_LINE) this.report(number, () => overlongLineMessage(text));
    else if (equals <= 0) this.report(number, () => malformedLineMessage(text));
    else if (isSettingName(name)) this.assign(number, name, text.slice(equals + 1));
    else this.report(number, () => unknownNameMessage(written));
  }

  finish(): ParsedConfig {
    const problems = [...this.problems, ...this.limitProblems()].sort((a, b) => a.line - b.line);
    if (this.unlistedCount > 0) {
      problems.push({ line: 0, message: `further problems not listed: ${this.unlistedCount}` });
    }
    return { settings: this.settings, problems };
  }

  private assign(line: number, name: SettingName, written: string): void {
    const earlierLine = this.lineOf.get(name);
    if (earlierLine !== undefined) {
      this.report(line, () => `${name} is also set on line ${earlierLine}; the last one counts`);
    }
    this.lineOf.set(name, line);

    const { type } = SETTINGS_TABLE[name];
    const text = bareValue(written, type);
    const value = parseValue(type, text);
    if (value === undefined) this.report(line, () => badValueMessage(name, text));
    Object.assign(this.settings, { [name]: value ?? DEFAULT_SETTINGS[name] });
  }

  /** The limits stay as given: testing other memory than was asked for could end in a false PASS. */
  private limitProblems(): ConfigProblem[] {
    const { ADDRLIMLO: low, ADDRLIMHI: high } = this.settings;
    if (high === null || low < high) return [];
    const line = Math.max(this.lineOf.get('ADDRLIMLO') ?? 0, this.lineOf.get('ADDRLIMHI') ?? 0);
    const lowLimit = `ADDRLIMLO (${describeValue('ADDRLIMLO', low)})`;
    const highLimit = `ADDRLIMHI (${describeValue('ADDRLIMHI', high)})`;
    return [{ line, message: `${lowLimit} is not below ${highLimit}, so no memory is tested` }];
  }

  /** The message is made only when it is listed, as the search for a suggestion is slow. */
  private report(line: number, message: () => string): void {
    if (this.problems.length < MOST_LISTED_PROBLEMS)
      this.problems.push({ line, message: message() });
    else this.unlistedCount++;
  }
}
