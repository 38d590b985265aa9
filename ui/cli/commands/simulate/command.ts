import { setImmediate } from 'node:timers/promises';
import { defer, fromEvent, take } from 'rxjs';
import { FaultSpecError } from '../../../../effects/simulated/faults/choices.ts';
import { FAULT_KINDS } from '../../../../effects/simulated/faults/place.ts';
import {
  createSimulatedPlatform,
  FIRST_ADDRESS,
  type SimulatedPlatform,
} from '../../../../effects/simulated/platform.ts';
import { hexAddress } from '../../../../machines/memory/address.ts';
import { exitCodeOf, verdictOf } from '../../../../machines/results/verdict.ts';
import { runRowcall } from '../../../session.ts';
import { type Command, exitCodes, InputError } from '../../command.ts';
import { distFolder, requireBuiltFile } from '../../dist.ts';
import { keepResult, prepareResultsFolder, RESULTS_FOLDER } from '../../files/results-folder.ts';
import { configFiles, readUserConfig } from '../../files/user-config.ts';
import { print } from '../../terminal.ts';
import { parseSimulateOptions, type SimulateOptions } from './options.ts';
import { summaryOf } from './summary.ts';

export const simulate: Command = {
  usage: '[--fault SPEC...] [--config FILE] [--out DIR] [--seed 1] [--size 2M] [--cpus 2]',
  summary: 'Run the tests against modelled DRAM with faults of your choice.',
  options: {
    '--fault SPEC...': `KIND[:NAME=VALUE,...]; the kinds are ${[...FAULT_KINDS.keys()].join(', ')}`,
    '--config FILE': 'the mt86.cfg to run with; AUTOMODE is always 1',
    '--out DIR': `where the log and the report go (default ${RESULTS_FOLDER})`,
    '--seed NUMBER': 'decides what a SPEC leaves out, and all else that is random (default 1)',
    '--size SIZE': `the modelled memory, which starts at ${hexAddress(FIRST_ADDRESS)} (default 2M)`,
    '--cpus COUNT': 'the modelled CPUs (default 2)',
  },
  async run(args) {
    const options = parseSimulateOptions(args);
    const { resultsFolder, sizeBytes, cpus, seed } = options;
    const platform = preparePlatform(options);
    const givenNames = [...platform.files.names()];
    prepareResultsFolder(resultsFolder);
    const span = `${hexAddress(FIRST_ADDRESS)} to ${hexAddress(FIRST_ADDRESS + sizeBytes - 1)}`;
    const session = runRowcall({
      platform,
      overrides: { AUTOMODE: 1, FENCE: 0 },
      stop$: fromEvent(process, 'SIGINT').pipe(take(1)),
      // Node delivers a signal only between two turns of its event loop.
      pace: defer(() => setImmediate()),
    });
    print(
      `Simulating memory from ${span}. CPUs: ${cpus}. Seed: ${seed}. Ctrl-C stops it.`,
      ...platform.board.faults.map(({ spec }) => `Fault: ${spec}`),
    );

    const { context } = await session.finally(() =>
      keepResults(platform, givenNames, resultsFolder),
    );
    if (!context.run) return exitCodes.incomplete;
    print(...summaryOf(context.run));
    return exitCodeOf(verdictOf(context.run));
  },
};

function preparePlatform(options: SimulateOptions): SimulatedPlatform {
  for (const name of ['model.wasm', 'kernels.wasm']) requireBuiltFile(name);
  const { configPath } = options;
  const files =
    configPath === undefined ? undefined : configFiles(readUserConfig(configPath), configPath);
  try {
    return createSimulatedPlatform({ ...options, files, wasmFolder: distFolder });
  } catch (error) {
    throw error instanceof FaultSpecError ? new InputError(error.message) : error;
  }
}

function keepResults({ files }: SimulatedPlatform, givenNames: string[], folder: string): void {
  for (const name of files.names()) {
    if (!givenNames.includes(name)) keepResult({ name, bytes: files.bytes(name) }, folder);
  }
}
