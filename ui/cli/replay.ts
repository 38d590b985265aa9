import { LogError } from '../../effects/log/reader.ts';
import { replayFile } from '../../effects/replay/replay-file.ts';
import type { Replay } from '../../effects/replay/replayer.ts';
import { exitCodeOf } from '../../machines/results/verdict.ts';
import manifest from '../../package.json' with { type: 'json' };
import { reportFiles } from '../report/files.ts';
import { type Command, type ExitCode, exitCodes, InputError, parseArguments } from './command.ts';
import { namingFile } from './file-errors.ts';
import { writeRedactedCopy } from './redact.ts';
import { replayJson } from './replay-json.ts';
import { describeReplay, replayWarnings } from './replay-text.ts';
import { print, printJson, printWarning } from './terminal.ts';

export const replay: Command = {
  usage: 'FILE [--json] [--verify] [--redact OUT]',
  summary: 'Tell what happened in a log or report of Rowcall or MemTest86, and what to do.',
  options: {
    '--json': 'print the runs and every recorded error as JSON',
    '--verify': 'make each decision, verdict and report again, and exit with 2 if one differs',
    '--redact OUT': 'write a copy of the log without serial numbers and MAC addresses',
  },
  run(args) {
    const options = {
      json: { type: 'boolean' },
      verify: { type: 'boolean' },
      redact: { type: 'string' },
    } as const;
    const { values, operands } = parseArguments(args, options, ['FILE']);
    const [path] = operands;
    const replayed = readLog(path, values.verify ?? false);
    if (values.redact !== undefined) writeRedactedCopy(path, values.redact);
    if (values.json) printJson(replayJson(replayed));
    else print(...describeReplay(replayed));
    for (const warning of replayWarnings(path, replayed)) printWarning(warning);
    return exitCodeOfReplay(replayed);
  },
};

/** Throws an InputError for a file that is missing or is no log. */
export function readLog(path: string, verify: boolean): Replay {
  const release = verify ? { version: manifest.version, reportFiles } : undefined;
  try {
    return namingFile(path, () => replayFile(path, release));
  } catch (error) {
    if (!(error instanceof LogError)) throw error;
    throw new InputError(`${path}${error.line ? `:${error.line}` : ''}: ${error.message}`);
  }
}

/** The last run decides. */
export function exitCodeOfReplay({ runs, verification }: Replay): ExitCode {
  if (verification?.ok === false) return exitCodes.badInput;
  return exitCodeOf(runs.at(-1)?.verdict ?? 'N/A');
}
