import { commands } from './commands.ts';
import { dispatch } from './dispatch.ts';

// A reader that leaves early, such as `head`, must not change the exit code.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  const terminalClosed = process.stdout.isTTY && error.code === 'EIO';
  if (error.code !== 'EPIPE' && !terminalClosed) throw error;
});

process.exitCode = await dispatch(commands, process.argv.slice(2));
