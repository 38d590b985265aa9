import { LogError } from '../../../../effects/log/reader.ts';
import { replayFile } from '../../../../effects/replay/replay-file.ts';
import type { Moment, Replay } from '../../../../effects/replay/replayer.ts';
import { exitCodeOf } from '../../../../machines/results/verdict.ts';
import manifest from '../../../../package.json' with { type: 'json' };
import { reportFiles } from '../../../report/files.ts';
import { describeReplay, replayWarnings } from '../../../report/text.ts';
import {
  type Command,
  type ExitCode,
  exitCodes,
  InputError,
  parseArguments,
  parseCount,
} from '../../command.ts';
import { namingFile } from '../../files/errors.ts';
import { print, printJson, printWarning } from '../../terminal.ts';
import { writePage, writeReports } from './files.ts';
import { replayJson } from './json.ts';
import { describeMoment, MomentFinder, momentJson } from './moment.ts';
import { writeRedactedCopy } from './redact.ts';

export const replay: Command = {
  usage:
    'FILE [--json] [--verify] [--run N] [--at EVENT] [--html OUT] [--report DIR] [--redact OUT]',
  summary: 'Tell what happened in a log or report of Rowcall or MemTest86, and what to do.',
  options: {
    '--json': 'print the runs and every recorded error as JSON',
    '--verify': 'make each decision, verdict and report again, and exit with 2 if one differs',
    '--run N': 'take only this run of the file, counted from 1',
    '--at EVENT': "show the state and the screen after the event of this number in the run's boot",
    '--html OUT': 'write a page on which to step through the log, which it holds whole',
    '--report DIR': "write each run's report again, replacing no file",
    '--redact OUT': 'write a copy of the log without serial numbers and MAC addresses',
  },
  run(args) {
    const options = {
      json: { type: 'boolean' },
      verify: { type: 'boolean' },
      redact: { type: 'string' },
      html: { type: 'string' },
      report: { type: 'string' },
      run: { type: 'string' },
      at: { type: 'string' },
    } as const;
    const { values, operands } = parseArguments(args, options, ['FILE']);
    const [path] = operands;
    const runNumber = values.run === undefined ? undefined : parseCount('--run', values.run, 1);
    const finder =
      values.at === undefined ? undefined : new MomentFinder(parseCount('--at', values.at, 1));
    const replayed = readLog(path, values.verify ?? false, finder?.watch);
    const shown = { ...replayed, runs: chooseRuns(path, replayed, runNumber) };
    const moment = finder?.find(path, shown.runs.at(-1));

    if (values.redact !== undefined) writeRedactedCopy(path, values.redact);
    const saved = [
      ...(values.html === undefined ? [] : [writePage(values.redact ?? path, values.html)]),
      ...(values.report === undefined ? [] : writeReports(path, shown.runs, values.report)),
    ];
    if (values.json) {
      printJson({ ...replayJson(shown), moment: moment && momentJson(moment) });
    } else {
      print(...(moment ? describeMoment(moment) : describeReplay(replayed, shown.runs)));
      print(...saved.map((file) => `Saved ${file}`));
    }
    for (const warning of replayWarnings(path, replayed)) printWarning(warning);
    return exitCodeOfReplay(shown);
  },
};

function chooseRuns(path: string, { runs }: Replay, number?: number): Replay['runs'] {
  if (number === undefined) return runs;
  if (number <= runs.length) return runs.slice(number - 1, number);
  throw new InputError(`${path}: there is no run ${number}: the file holds ${runs.length}`);
}

/** Throws an InputError for a file that is missing or is no log. */
export function readLog(path: string, verify: boolean, watch?: (moment: Moment) => void): Replay {
  const release = verify ? { version: manifest.version, reportFiles } : undefined;
  try {
    return namingFile(path, () => replayFile(path, release, watch));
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
