import leven from 'leven';
import { describeDefault, describeType } from '../../machines/settings/describe.ts';
import { SETTING_NAMES, type SettingName } from '../../machines/settings/settings.ts';
import { SETTINGS_TABLE } from '../../machines/settings/table.ts';
import { GATES } from '../../machines/spd/gates.ts';
import type { Remark } from './problems.ts';

const LONGEST_QUOTE = 40;

/** Parameters that MemTest86 gained after 8.3, and on which no verdict depends. */
const LATER_NAMES: readonly string[] = [
  'AUTOPROMPTFAIL',
  'AUTOREPORTFMT',
  'CFGDEFAULT',
  'CFGTIMEOUT',
  'CHIPMAP',
  'PMPDISABLE',
  'RTCSYNC',
  'SKIPDECODE',
  'SPDREPORTBYTEHI',
  'SPDREPORTBYTELO',
  'SPDREPORTEXTSN',
  'TCPDISABLE',
  'TPL',
  'TSODPOLL',
  'VERBOSITY',
];

/** Unless they are 0, to ignore these may pass a machine that their user wants stopped. */
const LATER_GATES: readonly string[] = ['CHECKMEMSPDSIZE', 'EXACTSPDSIZE', 'SPDMATCH'];

export const malformedLineMessage = (text: string): string =>
  `${quote(text)} is not NAME=value, and is ignored`;

export const overlongLineMessage = (text: string): string =>
  `${quote(text)} is too long a line, and is ignored`;

export function badValueMessage(name: SettingName, value: string): string {
  const given = value === '' ? `${name} has no value` : `${name} is not valid as ${quote(value)}`;
  const accepted = describeType(SETTINGS_TABLE[name].type);
  const stops = value !== '' && GATES.some((gate) => gate === name);
  const outcome = stops ? 'no test will start' : `the default (${describeDefault(name)}) applies`;
  return `${given}: it must be ${accepted}; ${outcome}`;
}

export function unknownNameRemark(written: string, value: string): Remark {
  const name = written.toUpperCase();
  if (LATER_GATES.includes(name) && value !== '0') {
    return { message: `${name} is a gate of later MemTest86 versions, and is not applied` };
  }
  if (LATER_NAMES.includes(name) || LATER_GATES.includes(name)) {
    const message = `${name} is a setting of later MemTest86 versions, and is ignored`;
    return { message, harmless: true };
  }
  const advice = suggestion(name, SETTING_NAMES);
  return { message: `${quote(written)} is not a setting, and is ignored${advice}` };
}

/** For a field that takes one of a few words. */
export const badWordMessage = (written: string, kind: string, words: readonly string[]): string =>
  `${quote(written)} is not ${kind}, so the line is ignored${suggestion(written, words)}`;

/** The end of a message. Empty when no word comes near. */
function suggestion(written: string, words: readonly string[]): string {
  const misspelt = written.slice(0, LONGEST_QUOTE).toUpperCase();
  let nearest: string | undefined;
  let fewestEdits = misspelt.length < 6 ? 3 : 4;
  for (const word of words) {
    const edits = leven(misspelt, word, { maxDistance: fewestEdits });
    if (edits < fewestEdits) [nearest, fewestEdits] = [word, edits];
  }
  return nearest ? `; did you mean ${nearest}?` : '';
}

/** Short, and in the plain ASCII that the log and every console can show. */
export function quote(text: string): string {
  const shown = text
    .slice(0, LONGEST_QUOTE)
    .replace(/\s/g, ' ')
    .replace(/[^ -~]/g, '?');
  return `"${shown}${text.length > LONGEST_QUOTE ? '...' : ''}"`;
}
