import { describeDefault, describeType } from '../../machines/settings/describe.ts';
import { RESTRICTIONS, type Restriction } from '../../machines/settings/restrictions.ts';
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
  const { type, help, default: value } = SETTINGS_TABLE[name];
  return [
    '',
    `# ${help}`,
    `# Value: ${describeType(type)}. Default: ${describeDefault(name)}.`,
    `#${name}=${value === null ? '' : describeDefault(name)}`,
  ];
}

const FLAG_HELP: Readonly<Record<Restriction, string>> = {
  RESTRICT_STARTUP: 'Warn for 10 seconds before going on.',
  RESTRICT_MP: 'Make CPUSEL=SINGLE the default, and skip the multiprocessor check.',
  DISABLE_MP: 'Use the boot CPU alone, whatever the config says.',
  DISABLE_CONCTRL: 'No effect: Rowcall never uses the console control protocol.',
  FIXED_SCREENRES: "Keep the firmware's text mode. Rowcall never sets a graphics mode.",
  RESTRICT_ADDR: 'Make ADDRLIMLO=0x100000 the default.',
  TEST12_SINGLECPU: 'Run test 12 on one CPU.',
  DISABLE_LANG: 'Use English, whatever the config says.',
  DISABLE_CPUINFO: 'Read no CPU temperature, core types or ECC errors.',
};

/** A `blacklist.cfg` that explains its lines and names no board. */
export const blacklistTemplate = (): string =>
  [
    'Boards whose firmware needs special care. Each line has four fields:',
    '',
    '  "baseboard product",ALL or "first good BIOS version",EXACT or PARTIAL,flag',
    '',
    'MemTest86.log gives the product and the version, in its SMBIOS lines.',
    'Letter case matters in the product. PARTIAL matches any product that holds the text.',
    'To check this file, run: rowcall config check blacklist.cfg',
    '',
    ...RESTRICTIONS.map((flag) => `${flag.padEnd(17)} ${FLAG_HELP[flag]}`),
    '',
    '"Example Board","2.10",EXACT,RESTRICT_MP',
  ]
    .map((line) => `${`# ${line}`.trim()}\r\n`)
    .join('');
