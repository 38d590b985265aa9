import { join } from 'node:path';
import { Observable, Subject } from 'rxjs';
import { parseConfig } from '../../../../effects/config/parse.ts';
import { readCapacity } from '../../../../effects/linux/capacity.ts';
import { RunnerLost } from '../../../../effects/linux/channel.ts';
import { createLinuxPlatform, type LinuxPlatform } from '../../../../effects/linux/platform.ts';
import { LockRefused } from '../../../../effects/linux/runner.ts';
import { LOG_NAME } from '../../../../effects/log/writer.ts';
import { MIB } from '../../../../machines/memory/address.ts';
import { describeNotice } from '../../../../machines/notices.ts';
import { exitCodeOf, verdictOf } from '../../../../machines/results/verdict.ts';
import type { Snapshot } from '../../../../machines/rowcall.ts';
import { DEFAULT_SETTINGS, type Settings } from '../../../../machines/settings/settings.ts';
import { enUS } from '../../../locales/en-US.ts';
import { formatSize } from '../../../locales/format.ts';
import { describeRun } from '../../../report/text.ts';
import { runRowcall } from '../../../session.ts';
import { type Command, type ExitCode, exitCodes, InputError } from '../../command.ts';
import { requireBuiltFile } from '../../dist.ts';
import { prepareResultsFolder } from '../../files/results-folder.ts';
import { readUserConfig } from '../../files/stick-contents.ts';
import { print, printError, printWarning } from '../../terminal.ts';
import { type HostOptions, hostOverrides, parseHostOptions } from './options.ts';
import { createProgressDisplay } from './progress.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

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
    '--out DIR': 'where the log and the report go (rowcall-results)',
    '--allow-hammer': "run hammer tests too, which can corrupt other programs' memory",
  },
  async run(args) {
    const options = parseHostOptions(args);
    if (process.platform !== 'linux' || process.arch !== 'x64') {
      throw new InputError('this command needs Linux on x86-64; elsewhere, boot the USB stick');
    }
    const { configPath, sizeBytes, mayHammer } = options;
    const config = configPath === undefined ? undefined : await readUserConfig(configPath);
    const settings = config ? parseConfig(config).settings : DEFAULT_SETTINGS;
    const { overrides, warnings } = hostOverrides(settings, mayHammer);
    requireRoom(sizeBytes);

    let platform: LinuxPlatform | undefined;
    try {
      platform = openPlatform(options, config);
      for (const warning of warnings) printWarning(warning);
      return conclude(await test(platform, sizeBytes, overrides), options.resultsFolder);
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

async function test(
  platform: LinuxPlatform,
  sizeBytes: number,
  overrides: Partial<Settings>,
): Promise<Snapshot> {
  const stop$ = new Subject<void>();
  const stop = (): void => stop$.next();
  // Node notices a signal only between turns of its own loop.
  const pace = new Observable<void>((turn) => void setImmediate(() => turn.next()));
  const display = createProgressDisplay(process.stdout);
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  print(`Testing ${formatSize(enUS, sizeBytes)}. Ctrl-C stops.`, ADDRESS_NOTES[platform.addresses]);
  try {
    return await runRowcall({ platform, overrides, stop$, pace, onView: display.show });
  } finally {
    display.clear();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

function conclude({ context: { run, notices } }: Snapshot, folder: string): ExitCode {
  if (!run) return exitCodes.incomplete;
  const verdict = verdictOf(run);
  const logged = notices.some(({ kind }) => kind === 'logFailed') ? [] : [LOG_NAME];
  const saved = [...logged, ...(run.savedReport ?? []).map(({ name }) => name)];
  print(
    ...describeRun({ run, verdict, firstLine: 0, lastLine: 0 }, 'Result'),
    ...saved.map((name) => `Saved ${join(folder, name)}`),
  );
  // A run takes no notices once it has ended, and its report is saved after that.
  const told = run.notices.map(describeNotice);
  for (const notice of notices.map(describeNotice)) {
    if (!told.includes(notice)) printWarning(notice);
  }
  return exitCodeOf(verdict);
}
