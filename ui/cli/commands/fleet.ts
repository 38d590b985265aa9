import { opendirSync } from 'node:fs';
import { DEFAULTS, startFleet } from '../../fleet/server.ts';
import {
  type Command,
  exitCodes,
  InputError,
  parseArguments,
  parseCount,
  UsageError,
} from '../command.ts';
import { describeFileError, namingFile } from '../files/errors.ts';
import { print, printWarning } from '../terminal.ts';

export const fleet: Command = {
  usage: 'DIR [--host ADDRESS] [--port N] [--rescan SECONDS]',
  summary: 'Show, on a live page, the machines that upload to a TFTP root.',
  options: {
    '--host ADDRESS': `where to listen (${DEFAULTS.host}); the page has no password`,
    '--port N': `the port (${DEFAULTS.port}); 0 takes any that is free`,
    '--rescan SECONDS': `how often to look for changes that the system did not tell (${DEFAULTS.rescanSeconds})`,
  },
  async run(args) {
    const { values, operands } = parseArguments(
      args,
      { host: { type: 'string' }, port: { type: 'string' }, rescan: { type: 'string' } },
      ['DIR'],
    );
    const [root] = operands;
    const { host = DEFAULTS.host } = values;
    // To Node, an empty host is every interface.
    if (host === '') throw new UsageError('--host is empty');
    const port = parseCount('--port', values.port ?? `${DEFAULTS.port}`, 0, 65_535);
    const rescan = values.rescan ?? `${DEFAULTS.rescanSeconds}`;
    const rescanSeconds = parseCount('--rescan', rescan, 1, 86_400);
    namingFile(root, () => opendirSync(root).closeSync());

    const server = await startFleet(root, { host, port, rescanSeconds }).catch((error) => {
      const cause = describeFileError(error);
      throw cause ? new InputError(`cannot listen on ${host}, port ${port}: ${cause}`) : error;
    });
    const stopped = new Promise((resolve) =>
      process.once('SIGINT', resolve).once('SIGTERM', resolve),
    );
    if (!server.isLoopback) printWarning('whoever can reach this address can read every upload');
    print(`Showing ${server.folder} at ${server.url}`, 'Press Ctrl+C to stop.');
    await stopped;
    server.close();
    return exitCodes.fine;
  },
};
