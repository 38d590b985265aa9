import { existsSync, realpathSync, statSync } from 'node:fs';
import { configTemplate } from '../../../effects/config/template.ts';
import { bootableTree, stickBytes, writeStick } from '../../../effects/image/write-stick.ts';
import { MIB } from '../../../machines/memory/address.ts';
import { type Command, exitCodes, InputError, parseArguments, UsageError } from '../command.ts';
import { namingFile } from '../files/errors.ts';
import { signerOf } from '../files/signing.ts';
import { licenceFiles, stickContents } from '../files/stick-contents.ts';
import { readUserConfig } from '../files/user-config.ts';
import { print } from '../terminal.ts';

export const image: Command = {
  usage: '-o FILE [--config FILE] [--sign-key FILE --sign-cert FILE]',
  summary: 'Write the image of a bootable USB stick.',
  options: {
    '-o, --output FILE': 'the image to write',
    '--config FILE': "the stick's mt86.cfg; otherwise a template that explains every setting",
    '--sign-key FILE': 'your private key, to sign the programs for Secure Boot (needs sbsign)',
    '--sign-cert FILE': "that key's certificate",
  },
  run(args) {
    const { values } = parseArguments(args, {
      output: { type: 'string', short: 'o' },
      config: { type: 'string' },
      'sign-key': { type: 'string' },
      'sign-cert': { type: 'string' },
    });
    const { output, config, 'sign-key': key, 'sign-cert': certificate } = values;
    if (!output) throw new UsageError('-o FILE is missing');
    const sign = signerOf(key, certificate);
    const configBytes =
      config === undefined ? Buffer.from(configTemplate()) : readUserConfig(config);
    const inputs = { config, key, certificate };
    const target = existsSync(output) ? replaceableFile(output, inputs) : output;
    const files = sign(stickContents(configBytes, config));
    const tree = { ...bootableTree(files), ...licenceFiles() };
    namingFile(output, () => writeStick(target, tree));
    print(
      `Wrote ${output} (${stickBytes / MIB} MiB). EFI/BOOT holds ${Object.keys(files).join(', ')}.`,
    );
    if (certificate) print(`Secure Boot runs it on a PC that trusts ${certificate}.`);
    return exitCodes.fine;
  },
};

/** The file behind any links, unless replacing it would be a loss. */
function replaceableFile(output: string, inputs: Record<string, string | undefined>): string {
  const status = statSync(output);
  if (status.isDirectory()) throw new InputError(`${output} is a folder`);
  if (!status.isFile()) {
    throw new InputError(
      `${output} is not a plain file: write an image, then copy it to the stick`,
    );
  }
  const target = realpathSync(output);
  for (const [role, path] of Object.entries(inputs)) {
    if (path !== undefined && statSync(path).isFile() && realpathSync(path) === target) {
      throw new InputError(`${output} is the ${role}: give the image another name`);
    }
  }
  return target;
}
