import { parseConfig } from '../../../../effects/config/parse.ts';
import { readCapacity } from '../../../../effects/linux/capacity.ts';
import { RunnerLost } from '../../../../effects/linux/channel.ts';
import { createLinuxPlatform, type LinuxPlatform } from '../../../../effects/linux/platform.ts';
import { LockRefused } from '../../../../effects/linux/runner.ts';
import { MIB } from '../../../../machines/memory/address.ts';
import { describeNotice } from '../../../../machines/notices.ts';
import { DEFAULT_SETTINGS } from '../../../../machines/settings/settings.ts';
import { enUS } from '../../../locales/en-US.ts';
import { formatSize } from '../../../locales/format.ts';
import { type Command, exitCodes, InputError } from '../../command.ts';
import { requireBuiltFile } from '../../dist.ts';
import { prepareResultsFolder, RESULTS_FOLDER } from '../../files/results-folder.ts';
import { readUserConfig } from '../../files/user-config.ts';
import { print, printError, printWarning } from '../../terminal.ts';
import { type HostOptions, hostOverrides, parseHostOptions } from './options.ts';
import { testMemory } from './test-memory.ts';

const ADDRESS_NOTES = {
  physical: 'The addresses of errors are physical.',
  virtual: describeNotice({ kind: 'virtualAddresses' }),
} as const;

export const host: Command = {
  usage: '--size SIZE [--config FILE] [--out DIR] [--allow-hammer]',
  summary: "Test some of this machine's memory from Linux.",
  options: {
    '--size SIZE': 'how much memory to lock and test, such as 512M or 2G',
    '--config FILE': 'an mt86.cfg; otherwise the defaults apply',
    '--out DIR': `where the log and the report go (default ${RESULTS_FOLDER})`,
    '--allow-hammer': "run hammer tests too, which can corrupt other programs' memory",
  },
  async run(args) {
    const options = parseHostOptions(args);
    if (process.platform !== 'linux' || process.arch !== 'x64') {
      throw new InputError('this command needs Linux on x86-64; elsewhere, boot the USB stick');
    }
    const { configPath, sizeBytes, mayHammer } = options;
    const config = configPath === undefined ? undefined : readUserConfig(configPath);
    const settings = config ? parseConfig(config).settings : DEFAULT_SETTINGS;
    const { overrides, warnings } = hostOverrides(settings, mayHammer);
    requireRoom(sizeBytes);

    let platform: LinuxPlatform | undefined;
    try {
      platform = openPlatform(options, config);
      for (const warning of warnings) printWarning(warning);
      print(
        `Testing ${formatSize(enUS, sizeBytes)}. Ctrl-C stops.`,
        ADDRESS_NOTES[platform.addresses],
      );
      return await testMemory(platform, overrides, options.resultsFolder);
    } catch (error) {
      if (!(error instanceof RunnerLost)) throw error;
      printError(error.message);
      return exitCodes.incomplete;
    } finally {
      platform?.close();
    }
  },
};

function requireRoom(sizeBytes: number): void {
  const { bytes, boundBy } = readCapacity();
  if (sizeBytes <= bytes) return;
  const holder = boundBy === 'cgroup' ? "this process's cgroup" : 'this machine';
  const size = formatSize(enUS, sizeBytes);
  throw new InputError(`${holder} cannot hold ${size}: it has room for --size ${bytes / MIB}M`);
}

function openPlatform(
  { sizeBytes, mayHammer, resultsFolder: folder }: HostOptions,
  config?: Uint8Array,
): LinuxPlatform {
  const path = requireBuiltFile('rowcall-runner');
  prepareResultsFolder(folder);
  try {
    return createLinuxPlatform({ path, sizeBytes, mayHammer, folder, config });
  } catch (error) {
    if (!(error instanceof LockRefused)) throw error;
    throw new InputError(
      `${formatSize(enUS, sizeBytes)} cannot be locked (${error.message}): run as root, or raise 'ulimit -l'`,
    );
  }
}
