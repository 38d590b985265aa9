import { existsSync, realpathSync, statSync } from 'node:fs';
import { configTemplate } from '../../effects/config/template.ts';
import { bootableTree, stickBytes, writeStick } from '../../effects/image/write-stick.ts';
import { MIB } from '../../machines/memory/address.ts';
import { type Command, exitCodes, InputError, parseArguments, UsageError } from './command.ts';
import { namingFile } from './file-errors.ts';
import { readUserConfig, stickContents } from './stick-contents.ts';
import { print } from './terminal.ts';

export const image: Command = {
  usage: '-o FILE [--config FILE]',
  summary: 'Write the image of a bootable USB stick.',
  options: {
    '-o, --output FILE': 'the image to write',
    '--config FILE': "the stick's mt86.cfg; otherwise a template that explains every setting",
  },
  async run(args) {
    const { output, config } = parseArguments(args, {
      output: { type: 'string', short: 'o' },
      config: { type: 'string' },
    }).values;
    if (!output) throw new UsageError('-o FILE is missing');
    const configBytes =
      config === undefined ? Buffer.from(configTemplate()) : await readUserConfig(config);
    const target = existsSync(output) ? replaceableFile(output, config) : output;
    const files = stickContents(configBytes, config);
    namingFile(output, () => writeStick(target, bootableTree(files)));
    print(
      `Wrote ${output} (${stickBytes / MIB} MiB). EFI/BOOT holds ${Object.keys(files).join(', ')}.`,
    );
    return exitCodes.fine;
  },
};

/** The file behind any links, unless replacing it would be a loss. */
function replaceableFile(output: string, config: string | undefined): string {
  const status = statSync(output);
  if (status.isDirectory()) throw new InputError(`${output} is a folder`);
  if (!status.isFile()) {
    throw new InputError(
      `${output} is not a plain file: write an image, then copy it to the stick`,
    );
  }
  const target = realpathSync(output);
  if (config !== undefined && statSync(config).isFile() && realpathSync(config) === target) {
    throw new InputError(`${output} is the config: give the image another name`);
  }
  return target;
}
