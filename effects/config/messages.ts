import leven from 'leven';
import { describeDefault, describeType } from '../../machines/settings/describe.ts';
import { SETTING_NAMES, type SettingName } from '../../machines/settings/settings.ts';
import { SETTINGS_TABLE } from '../../machines/settings/table.ts';

const LONGEST_QUOTE = 40;

/** Parameters that MemTest86 gained after 8.3. */
const LATER_NAMES: readonly string[] = [
  'AUTOPROMPTFAIL',
  'AUTOREPORTFMT',
  'CFGDEFAULT',
  'CFGTIMEOUT',
  'CHECKMEMSPDSIZE',
  'CHIPMAP',
  'EXACTSPDSIZE',
  'MAXCPUS',
  'MEMREMMB',
  'MINMEMRANGEMB',
  'PMPDISABLE',
  'RTCSYNC',
  'SKIPDECODE',
  'SPDMATCH',
  'SPDREPORTBYTEHI',
  'SPDREPORTBYTELO',
  'SPDREPORTEXTSN',
  'TCPDISABLE',
  'TESTCFGFILE',
  'TPL',
  'TSODPOLL',
  'VERBOSITY',
];

export const malformedLineMessage = (text: string): string =>
  `${quote(text)} is not NAME=value, and is ignored`;

export const overlongLineMessage = (text: string): string =>
  `${quote(text)} is too long a line, and is ignored`;

export function badValueMessage(name: SettingName, value: string): string {
  const given = value === '' ? `${name} has no value` : `${name} is not valid as ${quote(value)}`;
  const accepted = describeType(SETTINGS_TABLE[name].type);
  return `${given}: it must be ${accepted}; the default (${describeDefault(name)}) applies`;
}

export function unknownNameMessage(written: string): string {
  const name = written.toUpperCase();
  if (LATER_NAMES.includes(name)) {
    return `${name} is a setting of later MemTest86 versions, and is ignored`;
  }
  const suggestion = nearestName(name.slice(0, LONGEST_QUOTE));
  const advice = suggestion ? `; did you mean ${suggestion}?` : '';
  return `${quote(written)} is not a setting, and is ignored${advice}`;
}

function nearestName(misspelt: string): SettingName | undefined {
  let nearest: SettingName | undefined;
  let fewestEdits = misspelt.length < 6 ? 3 : 4;
  for (const name of SETTING_NAMES) {
    const edits = leven(misspelt, name, { maxDistance: fewestEdits });
    if (edits < fewestEdits) [nearest, fewestEdits] = [name, edits];
  }
  return nearest;
}

/** Short, and in the plain ASCII that the log and every console can show. */
function quote(text: string): string {
  const shown = text
    .slice(0, LONGEST_QUOTE)
    .replace(/\s/g, ' ')
    .replace(/[^ -~]/g, '?');
  return `"${shown}${text.length > LONGEST_QUOTE ? '...' : ''}"`;
}
