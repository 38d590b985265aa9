/** What the log says of the files that a user put beside the program. */

import { hexAddress, hexDigits } from '../../../machines/memory/address.ts';
import { testTitle } from '../../../machines/plans/catalogue.ts';
import type { CustomTest } from '../../../machines/plans/custom-test.ts';
import { describeValue } from '../../../machines/settings/describe.ts';
import { type BlacklistEntry, RESTRICTIONS } from '../../../machines/settings/restrictions.ts';
import type { ConfigProblem, SettingName } from '../../../machines/settings/settings.ts';
import type { Narrators } from './narration.ts';

export const describeEntry = ({ board, fixedIn, partial, flags }: BlacklistEntry): string =>
  `"${board}",${fixedIn === null ? 'ALL' : `"${fixedIn}"`},${partial ? 'PARTIAL' : 'EXACT'},${flags.join('|')}`;

export function describeCustomTest(custom: CustomTest): string {
  const { test, type, pattern = 'default', iterations = 'default', cached } = custom;
  const data = typeof pattern === 'number' ? hexAddress(pattern) : pattern;
  const cache = cached === undefined ? 'default' : cached ? 'on' : 'off';
  return `${testTitle(test, [custom])}: ${type}, pattern ${data}, iterations ${iterations}, cache ${cache}`;
}

function describeAdding({ board, fixedIn, flags }: BlacklistEntry): string {
  const bits = flags.reduce((sum, flag) => sum | (1 << RESTRICTIONS.indexOf(flag)), 0);
  return `[BLACKLIST] Adding "${board}" (BIOS: "${fixedIn ?? ''}", FLAGS: ${hexDigits(bits)}) to blacklist`;
}

function describeProblem({ line, message, file, harmless }: ConfigProblem): string {
  const place = [file, line > 0 && `line ${line}`].filter(Boolean).join(' ');
  return `Config ${harmless ? 'note' : 'problem'}${place && ` in ${place}`}: ${message}`;
}

export const CONFIG_NARRATORS: Narrators = {
  'blacklist.loaded': ({ listed, entryCount, match }) => [
    ...listed.map(describeAdding),
    `[BLACKLIST] ${entryCount} boards added to blacklist`,
    ...(match
      ? [
          `Detected blacklisted baseboard (Product Name: "${match.board}", BIOS version: "${match.biosVersion}")`,
        ]
      : []),
  ],

  'config.loaded': ({ file, settings, problems, customTests = [] }, after) => [
    file === null ? 'No config file' : `Config file: ${file}`,
    ...(Object.keys(settings) as SettingName[]).map(
      (name) => `Setting ${name}=${describeValue(name, after.settings[name])}`,
    ),
    ...customTests.map((custom) => `Custom ${describeCustomTest(custom)}`),
    ...problems.map(describeProblem),
  ],
};
