import { exitCodes } from './command.ts';
import { commands } from './commands.ts';
import { dispatch } from './dispatch.ts';
import { describeFileError } from './files/errors.ts';
import { printError } from './terminal.ts';

// An error that nobody takes makes Node exit with 1, which tells a script that memory is faulty.
process.stderr.on('error', () => {});
let lostOutput: Error | undefined;
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that leaves early, such as `head`, is no failure.
  const terminalClosed = process.stdout.isTTY && error.code === 'EIO';
  if (error.code !== 'EPIPE' && !terminalClosed) lostOutput = error;
});
process.once('beforeExit', () => {
  if (!lostOutput) return;
  printError(describeFileError(lostOutput, 'standard output') ?? lostOutput.message);
  process.exitCode ||= exitCodes.badInput;
});

process.exitCode = await dispatch(commands, process.argv.slice(2));
