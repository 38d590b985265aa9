import { FIRST_CUSTOM_TEST } from '../../machines/plans/custom-test.ts';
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
import { FLAG } from '../../machines/settings/value-type.ts';
import { GATES, type Gate } from '../../machines/spd/gates.ts';
import { decodePieces } from '../text/decode.ts';
import { bareValue, type Line, LONGEST_LINE, meaningfulLines } from './lines.ts';
import {
  badValueMessage,
  malformedLineMessage,
  overlongLineMessage,
  unknownNameRemark,
} from './messages.ts';
import { Problems } from './problems.ts';
import { LARGEST_CONFIG_BYTES, OVERSIZED } from './read.ts';

/** Later versions let one file hold several configurations, each within such tags. */
export const OPENING_TAG = /^<\s*CONFIG\b/i;
export const CLOSING_TAG = /^<\s*\/\s*CONFIG\b/i;

export interface ParsedConfig {
  settings: Settings;
  problems: ConfigProblem[];
  unreadGates?: readonly Gate[];
}

/** The result for a file that cannot be used at all. */
export const refusedConfig = (cause: string, defaults: Settings): ParsedConfig => ({
  settings: defaults,
  problems: [{ line: 0, message: `${cause}; the defaults apply` }],
});

/** Never throws: a line that cannot be used is a problem, and the other lines still count. */
export function parseConfig(bytes: Uint8Array, defaults = DEFAULT_SETTINGS): ParsedConfig {
  if (bytes.length > LARGEST_CONFIG_BYTES) return refusedConfig(OVERSIZED, defaults);
  const reader = new ConfigReader(defaults);
  for (const line of meaningfulLines(decodePieces(bytes))) reader.read(line);
  return reader.finish();
}

class ConfigReader {
  private readonly settings: Settings;
  private readonly lineOf = new Map<SettingName, number>();
  private readonly misspelt = new Set<SettingName>();
  private readonly problems = new Problems();
  private configurationCount = 0;

  constructor(private readonly defaults: Settings) {
    this.settings = { ...defaults };
  }

  read(line: Line): void {
    if (OPENING_TAG.test(line.text)) this.openConfiguration(line.number);
    else if (this.configurationCount < 2 && !CLOSING_TAG.test(line.text)) this.readSetting(line);
  }

  finish(): ParsedConfig {
    this.checkLimits();
    this.checkTests();
    const unreadGates = GATES.filter((gate) => this.misspelt.has(gate));
    return {
      settings: this.settings,
      problems: this.problems.list(),
      ...(unreadGates.length > 0 && { unreadGates }),
    };
  }

  private openConfiguration(line: number): void {
    if (++this.configurationCount !== 2) return;
    this.problems.report(line, () => 'only the first <CONFIG> is read; the rest is ignored');
  }

  private readSetting({ number, text }: Line): void {
    const { problems } = this;
    const equals = text.indexOf('=');
    const written = text.slice(0, equals).trim();
    const name = written.toUpperCase();
    const value = text.slice(equals + 1);
    if (text.length > LONGEST_LINE) problems.report(number, () => overlongLineMessage(text));
    else if (equals <= 0) problems.report(number, () => malformedLineMessage(text));
    else if (isSettingName(name)) this.assign(number, name, value);
    else problems.report(number, () => unknownNameRemark(written, bareValue(value, FLAG)));
  }

  private assign(line: number, name: SettingName, written: string): void {
    const { problems } = this;
    const earlierLine = this.lineOf.get(name);
    if (earlierLine !== undefined) {
      problems.report(
        line,
        () => `${name} is also set on line ${earlierLine}; the last one counts`,
      );
    }
    this.lineOf.set(name, line);

    const { type } = SETTINGS_TABLE[name];
    const text = bareValue(written, type);
    const value = parseValue(type, text);
    if (value === undefined) problems.report(line, () => badValueMessage(name, text));
    if (value === undefined && text !== '') this.misspelt.add(name);
    else this.misspelt.delete(name);
    Object.assign(this.settings, { [name]: value ?? this.defaults[name] });
  }

  /** The limits stay as given: testing other memory than was asked for could end in a false PASS. */
  private checkLimits(): void {
    const { ADDRLIMLO: low, ADDRLIMHI: high } = this.settings;
    if (high === null || low < high) return;
    const line = Math.max(this.lineOf.get('ADDRLIMLO') ?? 0, this.lineOf.get('ADDRLIMHI') ?? 0);
    const lowLimit = `ADDRLIMLO (${describeValue('ADDRLIMLO', low)})`;
    const highLimit = `ADDRLIMHI (${describeValue('ADDRLIMHI', high)})`;
    this.problems.report(
      line,
      () => `${lowLimit} is not below ${highLimit}, so no memory is tested`,
    );
  }

  private checkTests(): void {
    const { TSTLIST, TESTCFGFILE } = this.settings;
    if (TESTCFGFILE !== null || TSTLIST.every((test) => test < FIRST_CUSTOM_TEST)) return;
    Object.assign(this.settings, { TSTLIST: this.defaults.TSTLIST });
    this.problems.report(
      this.lineOf.get('TSTLIST') ?? 0,
      () => 'TSTLIST names a custom test, but there is no TESTCFGFILE; the default applies',
    );
  }
}
