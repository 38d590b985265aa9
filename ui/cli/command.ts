import { type ParseArgsConfig, parseArgs } from 'node:util';
import { parseValue } from '../../machines/settings/parse-value.ts';
import { integer } from '../../machines/settings/value-type.ts';

type OptionTable = NonNullable<ParseArgsConfig['options']>;

export const exitCodes = { fine: 0, memoryErrors: 1, badInput: 2, incomplete: 3 } as const;
export type ExitCode = (typeof exitCodes)[keyof typeof exitCodes];

export interface Command {
  /** What follows the command's name, such as `FILE [--json]`. */
  readonly usage: string;
  /** One line for the list of commands. */
  readonly summary: string;
  /** More for `rowcall NAME --help`: each option as it is typed, and what it does. */
  readonly options?: Readonly<Record<string, string>>;
  run(args: string[]): ExitCode | Promise<ExitCode>;
}

/** Something the user gave us cannot be used. It is shown as one line, and the exit code is 2. */
export class InputError extends Error {}

/** The command line itself is wrong, so the line also shows the command's usage. */
export class UsageError extends InputError {}

/** Parses a command's options, and exactly one operand for each of `operandNames`. */
export function parseArguments<
  const Options extends OptionTable,
  const Names extends readonly string[] = [],
>(args: string[], options: Options, operandNames?: Names) {
  const names = operandNames ?? [];
  const { values, positionals } = parseOrExplain(args, options);
  if (positionals.length < names.length) {
    throw new UsageError(`${names[positionals.length]} is missing`);
  }
  if (positionals.length > names.length) {
    throw new UsageError(`unexpected argument '${positionals[names.length]}'`);
  }
  return { values, operands: positionals as { [Index in keyof Names]: string } };
}

function parseOrExplain<Options extends OptionTable>(args: string[], options: Options) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // Node goes on with several sentences of advice about dashes.
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

export function parseCount(option: string, text: string, lowest: number, highest?: number): number {
  const count = parseValue(integer(lowest, highest ?? Number.MAX_SAFE_INTEGER), text);
  if (typeof count === 'number') return count;
  const end = highest === undefined ? 'up' : `to ${highest}`;
  throw new UsageError(`${option} takes a number from ${lowest} ${end}, not '${text}'`);
}
