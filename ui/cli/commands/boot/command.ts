import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readStickFiles } from '../../../../effects/image/read-stick.ts';
import { bootableTree, writeStick } from '../../../../effects/image/write-stick.ts';
import { LOG_NAME } from '../../../../effects/log/writer.ts';
import type { Accelerator } from '../../../../effects/qemu/arguments.ts';
import {
  demonstrationConfig,
  madeUnattended,
  selectsHammerTest,
  shortRunConfig,
  waitsForKeys,
} from '../../../../effects/qemu/boot-config.ts';
import { isKvmUsable } from '../../../../effects/qemu/kvm.ts';
import { exitCodeOf } from '../../../../machines/results/verdict.ts';
import { describeRun } from '../../../report/text.ts';
import { type Command, type ExitCode, InputError } from '../../command.ts';
import { describeFileError } from '../../files/errors.ts';
import { keepResult, prepareResultsFolder, RESULTS_FOLDER } from '../../files/results-folder.ts';
import { stickContents } from '../../files/stick-contents.ts';
import { readUserConfig } from '../../files/user-config.ts';
import { print, printWarning } from '../../terminal.ts';
import { readLog } from '../replay/command.ts';
import { runMachine } from './machine.ts';
import { type BootOptions, parseBootOptions } from './options.ts';

export const boot: Command = {
  usage: '[--config FILE] [--out DIR] [--memory 256M] [--cpus 2] [--emulate]',
  summary: 'Boot Rowcall in QEMU, and bring back its log and report.',
  options: {
    '--config FILE': 'the mt86.cfg to boot with; otherwise a short demonstration',
    '--out DIR': `where the log and reports go (default ${RESULTS_FOLDER})`,
    '--memory SIZE': "the machine's RAM (default 256M)",
    '--cpus COUNT': "the machine's CPUs (default 2)",
    '--emulate': 'use software emulation even where KVM works',
  },
  async run(args) {
    const options = parseBootOptions(args);
    // QEMU's monitor is an inherited socket, which Windows cannot pass on.
    if (process.platform === 'win32') {
      throw new InputError('this command needs QEMU on Linux or macOS; on Windows, run it in WSL');
    }
    const { resultsFolder, memoryMiB, cpus } = options;
    const hasTerminal = process.stdin.isTTY && process.stdout.isTTY;
    const config = chooseConfig(options, hasTerminal);
    const files = stickContents(config, options.configPath);
    prepareResultsFolder(resultsFolder);

    const accelerator = chooseAccelerator(options, config);
    const means = accelerator === 'kvm' ? 'KVM' : 'software emulation';
    print(`Booting in QEMU with ${means}. RAM: ${memoryMiB} MiB. CPUs: ${cpus}. Ctrl-C stops it.`);
    const workFolder = mkdtempSync(join(tmpdir(), 'rowcall-'));
    const stickPath = join(workFolder, 'stick.img');
    const cleanUp = (): void => rmSync(workFolder, { recursive: true });
    try {
      writeStick(stickPath, bootableTree(files));
      await runMachine({ stickPath, memoryMiB, cpus, accelerator }, hasTerminal);
    } catch (error) {
      cleanUp();
      throw error;
    }
    // Should this fail, the stick stays: it holds the only copy of the results.
    const logPath = bringBack(stickPath, Object.keys(files), resultsFolder);
    cleanUp();
    return announceVerdict(logPath);
  },
};

function chooseConfig({ configPath }: BootOptions, hasTerminal: boolean): Uint8Array {
  if (configPath === undefined) return hasTerminal ? demonstrationConfig() : shortRunConfig();
  const config = readUserConfig(configPath);
  if (hasTerminal || !waitsForKeys(config)) return config;
  print('There is no terminal to press keys on, so this run uses AUTOMODE=1.');
  return madeUnattended(config);
}

function chooseAccelerator({ mustEmulate }: BootOptions, config: Uint8Array): Accelerator {
  if (mustEmulate || !isKvmUsable()) return 'tcg';
  if (!selectsHammerTest(config)) return 'kvm';
  print("A hammer test is selected. Under KVM it would hammer this computer's own RAM.");
  return 'tcg';
}

/** Copies out what the machine wrote, and returns the path of its log. */
function bringBack(stickPath: string, ownNames: string[], folder: string): string | undefined {
  let logPath: string | undefined;
  try {
    for (const file of readStickFiles(stickPath)) {
      if (ownNames.includes(file.name) || file.bytes.length === 0) continue;
      const path = keepResult(file, folder);
      if (!file.isWhole) printWarning(`${path} was cut short on the stick`);
      if (file.name === LOG_NAME) logPath = path;
    }
  } catch (error) {
    const cause = describeFileError(error) ?? (error as Error).message;
    throw new InputError(`${cause}; the results are still in the image ${stickPath}`);
  }
  return logPath;
}

function announceVerdict(logPath: string | undefined): ExitCode {
  const run = logPath === undefined ? undefined : readLog(logPath, false).runs.at(-1);
  const story = run ? describeRun(run, 'Last run') : ['The machine stopped before any test began.'];
  const verdict = run?.verdict ?? 'N/A';
  print('', ...story, '', `Verdict: ${verdict}`);
  return exitCodeOf(verdict);
}
