import { speltOut } from '../report/spelt-out.ts';

/** Each argument is one line, whatever it holds. */
export function print(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${speltOut(line)}\n`).join(''));
}

export function printJson(value: unknown): void {
  // JSON has escaped the line breaks in its strings, and `speltOut` writes valid JSON escapes.
  const lines = JSON.stringify(value, null, 2).split('\n');
  process.stdout.write(`${lines.map(speltOut).join('\n')}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`rowcall: ${speltOut(message)}\n`);
}

export function printWarning(message: string): void {
  printError(`warning: ${message}`);
}
