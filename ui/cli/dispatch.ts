import manifest from '../../package.json' with { type: 'json' };
import { type Command, type ExitCode, exitCodes, InputError, UsageError } from './command.ts';
import { describeFileError } from './files/errors.ts';
import { commandHelp, generalHelp, usageOf } from './help.ts';
import { print, printError } from './terminal.ts';

type Commands = Readonly<Record<string, Command>>;

const asksForHelp = (word?: string): boolean => word === '--help' || word === '-h';

/** Runs the command that `args` names, and turns whatever goes wrong into a message and a code. */
export async function dispatch(commands: Commands, args: string[]): Promise<ExitCode> {
  try {
    return await choose(commands, args);
  } catch (error) {
    const explanation = error instanceof InputError ? error.message : describeFileError(error);
    if (explanation !== undefined) {
      printError(explanation);
      return exitCodes.badInput;
    }
    // Node would exit with 1, which tells a script that the memory is faulty.
    const trace = `internal error: ${(error as Error).stack ?? error}`;
    for (const line of trace.split('\n')) printError(line);
    return exitCodes.incomplete;
  }
}

async function choose(commands: Commands, args: string[]): Promise<ExitCode> {
  for (const [name, command] of Object.entries(commands)) {
    const words = name.split(' ');
    if (words.every((word, index) => word === args[index])) {
      return runCommand(name, command, args.slice(words.length));
    }
  }
  if (args[0] === '--version') print(`rowcall ${manifest.version}`);
  else if (args[0] === 'help' || args.some(asksForHelp)) print(...generalHelp(commands));
  else {
    const problem = args[0] === undefined ? 'no command given' : `unknown command '${args[0]}'`;
    throw new InputError(`${problem}; the commands are ${Object.keys(commands).join(', ')}`);
  }
  return exitCodes.fine;
}

async function runCommand(name: string, command: Command, args: string[]): Promise<ExitCode> {
  if (args.some(asksForHelp)) {
    print(...commandHelp(name, command));
    return exitCodes.fine;
  }
  try {
    return await command.run(args);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new InputError(`${error.message}; usage: ${usageOf(name, command)}`);
  }
}
