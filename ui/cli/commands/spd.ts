import { decodeText } from '../../../effects/text/decode.ts';
import { hexDigits, KIB } from '../../../machines/memory/address.ts';
import { decodeSpd, generationOf, LAYOUTS } from '../../../machines/spd/decode.ts';
import { profileName } from '../../../machines/spd/describe.ts';
import { parseDumpText } from '../../../machines/spd/dump-text.ts';
import type { Module } from '../../../machines/spd/module.ts';
import { enUS } from '../../locales/en-US.ts';
import { moduleFacts } from '../../screens/menu/module-facts.ts';
import { type Command, exitCodes, InputError, parseArguments } from '../command.ts';
import { namingFile, readAtMost } from '../files/errors.ts';
import { print, printJson, printWarning } from '../terminal.ts';

const LARGEST_FILE_BYTES = 64 * KIB;
const LARGEST_SPD_BYTES = LAYOUTS.DDR5.wholeBytes;

export const spd: Command = {
  usage: 'FILE [--json]',
  summary: "Decode a module's SPD: raw bytes, or a text file that Rowcall saved.",
  options: { '--json': 'print every field as JSON' },
  run(args) {
    const { values, operands } = parseArguments(args, { json: { type: 'boolean' } }, ['FILE']);
    const [path] = operands;
    const bytes = readDump(path);
    const module = decodeSpd(bytes);
    if (!module) throw new InputError(`${path}: ${whyUndecodable(bytes)}`);
    const problems = problemsOf(module, bytes.length);
    const { hasSensorChip: _, ...fields } = module;
    if (values.json)
      printJson({ ...fields, maxJedecMTs: module.jedec?.speedMTs ?? null, problems });
    else {
      const facts = moduleFacts(enUS, module).filter(([, value]) => value !== undefined);
      print(...facts.map(([label, value]) => `${`${label}:`.padEnd(16)}${value}`));
    }
    for (const problem of problems) printWarning(`${path}: ${problem}`);
    return problems.length === 0 ? exitCodes.fine : exitCodes.badInput;
  },
};

function readDump(path: string): Uint8Array {
  const file = namingFile(path, () => readAtMost(path, LARGEST_FILE_BYTES + 1));
  const parsed = file.length > LARGEST_FILE_BYTES ? undefined : parseDumpText(decodeText(file));
  if (parsed && 'problem' in parsed)
    throw new InputError(`${path}:${parsed.line}: ${parsed.problem}`);
  const bytes = parsed?.bytes ?? file;
  if (bytes.length <= LARGEST_SPD_BYTES) return bytes;
  throw new InputError(`${path}: not an SPD dump, which has at most ${LARGEST_SPD_BYTES} bytes`);
}

function whyUndecodable(bytes: Uint8Array): string {
  const generation = generationOf(bytes);
  if (generation) {
    const { leastBytes } = LAYOUTS[generation];
    return `only ${bytes.length} bytes, and a ${generation} SPD needs at least ${leastBytes}`;
  }
  const type = bytes[2];
  if (type === undefined) return `only ${bytes.length} bytes, too few for an SPD`;
  return `not the SPD of a DDR2 to DDR5 module: its memory type (byte 2) is 0x${hexDigits(type, 2)}`;
}

function problemsOf({ generation, checksumOk, profiles }: Module, lengthBytes: number): string[] {
  const { wholeBytes } = LAYOUTS[generation];
  const lost =
    generation === 'DDR4' && lengthBytes === wholeBytes / 2
      ? 'the second page, with maker, part number and XMP profiles, is missing'
      : 'maker, part number or profiles may be missing';
  return [
    ...(checksumOk ? [] : ['the checksum (CRC) is wrong, so any of these values may be wrong']),
    ...(lengthBytes < wholeBytes ? [`only ${lengthBytes} of ${wholeBytes} bytes: ${lost}`] : []),
    ...profiles
      .filter((profile) => profile.checksumOk === false)
      .map((profile) => `the checksum of ${profileName(profile)} is wrong`),
  ];
}
