import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  type Folder,
  LARGEST_CONFIG_BYTES,
  leftoverProblems,
} from '../../../../effects/config/read.ts';
import type { ConfigProblem } from '../../../../machines/settings/settings.ts';
import { type Command, exitCodes, InputError, parseArguments } from '../../command.ts';
import { namingFile, readAtMost } from '../../files/errors.ts';
import { print, printJson } from '../../terminal.ts';
import { examine } from './kinds.ts';

export const configCheck: Command = {
  usage: 'FILE [--json]',
  summary: "Check an mt86.cfg, a blacklist or custom tests with the firmware's parser.",
  options: { '--json': 'print all that the file sets, and its problems, as JSON' },
  run(args) {
    const { values, operands } = parseArguments(args, { json: { type: 'boolean' } }, ['FILE']);
    const [path] = operands;
    const folder = folderOf(path);
    const leftovers = leftoverProblems(folder, basename(path));
    if (leftovers[0] && !existsSync(path)) {
      throw new InputError(`${path}: no such file; ${leftovers[0].message}`);
    }
    const bytes = namingFile(path, () => readAtMost(path, LARGEST_CONFIG_BYTES + 1));
    const { contents, lines, problems: found } = examine(basename(path), bytes, folder);
    const remarks = [...leftovers, ...found];
    const problems = remarks.filter(({ harmless }) => !harmless);
    const notes = remarks.filter(({ harmless }) => harmless);
    if (values.json) printJson({ ...contents, problems, notes });
    else {
      print(
        ...lines,
        ...remarks.map((problem) => describeConfigProblem(path, problem)),
        `${path}: ${problems.length === 0 ? 'no problems' : 'has problems'}`,
      );
    }
    return problems.length === 0 ? exitCodes.fine : exitCodes.badInput;
  },
};

export function describeConfigProblem(path: string, problem: ConfigProblem): string {
  const { line, message, file, harmless } = problem;
  const place = file === undefined ? path : join(dirname(path), file);
  return `${place}${line === 0 ? '' : `:${line}`}: ${harmless ? 'note: ' : ''}${message}`;
}

/** The folder that holds `path`, as the firmware sees its own. */
export function folderOf(path: string): Folder {
  const beside = (name: string) => join(dirname(path), name);
  return {
    size: (name) => statSync(beside(name), { throwIfNoEntry: false })?.size,
    read: (name, offsetBytes, lengthBytes) =>
      readAtMost(beside(name), offsetBytes + lengthBytes).subarray(offsetBytes),
  };
}
