import { readFileSync } from 'node:fs';
import { describeDefault, describeType } from '../../machines/settings/describe.ts';
import { SETTING_NAMES } from '../../machines/settings/settings.ts';
import { SETTINGS_TABLE } from '../../machines/settings/table.ts';

function table(names) {
  const rows = names.map((name) => {
    const { type, help } = SETTINGS_TABLE[name];
    return `| \`${name}\` | ${describeType(type)} | ${describeDefault(name)} | ${help} |`;
  });
  return ['| Name | Value | Default | Meaning |', '|---|---|---|---|', ...rows].join('\n');
}

export function settingsPage() {
  const prose = readFileSync(new URL('settings.template.md', import.meta.url), 'utf8');
  const notice = '<!-- Written by `npm run docs` from specs/docs/settings.template.md. -->';
  return `${notice}\n${prose}`.replace('{settings}', () => table(SETTING_NAMES));
}
