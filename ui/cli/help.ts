import type { Command } from './command.ts';

export function usageOf(name: string, command: Command): string {
  return `rowcall ${name} ${command.usage}`;
}

export function generalHelp(commands: Readonly<Record<string, Command>>): string[] {
  return [
    'Rowcall, a memory tester for UEFI PCs.',
    '',
    'Usage: rowcall COMMAND [ARGUMENTS]',
    '       rowcall COMMAND --help',
    '       rowcall --version',
    '',
    'Commands:',
    ...columns(Object.entries(commands).map(([name, { summary }]) => [name, summary])),
    '',
    'Exit codes:',
    ...columns([
      ['0', 'passed, or fine'],
      ['1', 'memory errors'],
      ['2', 'bad usage or input'],
      ['3', 'incomplete, or nothing tested'],
    ]),
  ];
}

export function commandHelp(name: string, command: Command): string[] {
  const options = command.options ? ['', ...columns(Object.entries(command.options))] : [];
  return [`Usage: ${usageOf(name, command)}`, '', command.summary, ...options];
}

function columns(rows: [string, string][]): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`);
}
