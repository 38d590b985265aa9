import { describeDefault, describeType } from '../../machines/settings/describe.ts';
import { SETTING_NAMES, type SettingName } from '../../machines/settings/settings.ts';
import { SETTINGS_TABLE } from '../../machines/settings/table.ts';

const HEADING = [
  '# Settings for Rowcall. To change one, remove the # before its NAME=value line.',
  '# To check this file, run: rowcall config check mt86.cfg',
];

/** An `mt86.cfg` that explains every setting and changes none. CRLF suits every editor. */
export function configTemplate(): string {
  return [...HEADING, ...SETTING_NAMES.flatMap(paragraph), ''].join('\r\n');
}

function paragraph(name: SettingName): string[] {
  const { type, help, inForce, default: value } = SETTINGS_TABLE[name];
  return [
    '',
    `# ${help}`,
    `# Value: ${describeType(type)}. Default: ${describeDefault(name)}.`,
    ...(inForce ? [] : ['# It has no effect in this version.']),
    `#${name}=${value === null ? '' : describeDefault(name)}`,
  ];
}
