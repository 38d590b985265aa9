import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOG_NAME } from '../../effects/log/writer.ts';
import { run } from '../../native/build/step.ts';
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import { eventsOf } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { firstPassOf } from './rows.ts';
import { longRounds, type Trial } from './trial.ts';

/** A quarter of a first pass, so the work before the first test weighs more than in a full run. */
const TESTS = [20, 2, 3, 4, 8, 21];

/** From the start of the run to its verdict, as its log tells. */
async function hostRun({ sizeBytes, cpus }: Trial) {
  const folder = scratchFolder();
  const config = join(folder, 'bench.cfg');
  const mode = cpus.length === 1 ? `CPUSEL=SINGLE\nCPUNUM=${cpus[0]}` : 'ENABLEHT=1';
  writeFileSync(config, `NUMPASS=1\nTSTLIST=${TESTS}\n${mode}\n`);
  const args = ['host', '--size', String(sizeBytes), '--config', config, '--out', folder];
  await run(process.execPath, [requireBuiltFile('rowcall.js'), ...args]);
  const log = readFileSync(join(folder, LOG_NAME), 'latin1');
  const [started] = eventsOf(log, 'run.started');
  const [planned] = eventsOf(log, 'run.planned');
  const [finished] = eventsOf(log, 'run.finished');
  if (!started || !planned || !finished) throw new Error(`The run did not end:\n${log}`);
  return { seconds: (finished.at - started.at) / 1000, variant: planned.variant };
}

/** Against the same sweeps as one job of the engine, with no events, log or progress bar. */
export async function measureWholeRun(trial: Trial): Promise<void> {
  const { sizeBytes, cpus, kernels, figures } = trial;
  const sweeps = TESTS.flatMap(firstPassOf);
  const bytes = sweeps.length * sizeBytes;
  const pairs = [];
  for (let round = 0; round < longRounds(trial); round++) {
    const { seconds, variant } = await hostRun(trial);
    figures.addSpeed('host run', cpus.length, variant.instructionSet, bytes / seconds);
    const bareSpeed = bytes / kernels.time(sweeps, cpus, variant);
    figures.addSpeed('its kernels alone', cpus.length, variant.instructionSet, bareSpeed);
    pairs.push(bytes / seconds / bareSpeed);
  }
  figures.addRatio('host run', cpus.length, 'its kernels alone', pairs, 0.95);
}
