import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { LARGEST_CONFIG_BYTES, leftoverProblems } from '../../../../effects/config/read.ts';
import { type Command, exitCodes, InputError, parseArguments } from '../../command.ts';
import { namingFile, readAtMost } from '../../files/errors.ts';
import { describeConfigProblem, folderOf } from '../../files/user-config.ts';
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
