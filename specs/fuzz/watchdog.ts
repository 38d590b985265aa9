/** Runs cases in a worker, so that a hang or a full heap ends one case and names its seed. */

import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { MIB } from '../../machines/memory/address.ts';
import { bundleScript } from '../rig/bundles.ts';
import type { Batch, TargetName } from './catalogue.ts';
import type { Progress } from './worker.ts';

/** Of CPU time, which a busy machine does not stretch. Most cases take under a hundredth of it. */
const MOST_CASE_MS = 3000;
const MOST_HEAP_MIB = 256;
/** Buffers lie outside the heap. */
const MOST_PROCESS_MIB = 1024;
const WATCH_MS = 100;

const WORKER = await bundleScript(fileURLToPath(new URL('worker.ts', import.meta.url)));

export interface Failure {
  readonly target: TargetName;
  readonly seed: number;
  readonly changes: readonly string[];
  readonly cause: string;
}

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Resolves to what is left to do after a case that cost the worker its life. */
function runWorker(batches: readonly Batch[], report: (failure: Failure) => void) {
  const worker = new Worker(WORKER, {
    execArgv: [],
    workerData: batches,
    resourceLimits: { maxOldGenerationSizeMb: MOST_HEAP_MIB },
  });
  let current: { batch: number; seed: number; changes: string[]; startMs: number } | undefined;
  let isDone = false;
  let death: string | undefined;
  const fail = (cause: string): void =>
    current && report({ ...current, target: batches[current.batch].target, cause });
  const stop = (cause: string): void => {
    if (death !== undefined) return;
    death = cause;
    // At once: a worker that is deep in one native call takes long to end.
    fail(cause);
    worker.removeAllListeners('message').terminate();
  };
  const watch = setInterval(() => {
    if (current && cpuMs() - current.startMs > MOST_CASE_MS) stop('the case takes too long');
    if (process.memoryUsage.rss() > MOST_PROCESS_MIB * MIB) stop('the case takes too much memory');
  }, WATCH_MS);

  worker.on('error', (error) => stop(error.stack ?? error.message));
  worker.on('message', (progress: Progress) => {
    if (progress.type === 'started') current = { ...progress, changes: [], startMs: cpuMs() };
    else if (progress.type === 'changed') current?.changes.push(progress.text);
    else if (progress.type === 'failed') fail(progress.text);
    else if (progress.type === 'loading') current = undefined;
    else isDone = true;
  });
  return new Promise<Batch[]>((resolve, reject) => {
    worker.on('exit', () => {
      clearInterval(watch);
      if (isDone) return resolve([]);
      stop('the case waits for something that never comes');
      if (!current) return reject(new Error(`A target cannot be loaded: ${death}`));
      const [{ target, seed, cases }, ...later] = batches.slice(current.batch);
      const next = current.seed + 1;
      resolve([{ target, seed: next, cases: seed + cases - next }, ...later]);
    });
  });
}

export async function fuzz(batches: readonly Batch[], report: (failure: Failure) => void) {
  for (let left = batches; left.some(({ cases }) => cases > 0); ) {
    left = await runWorker(left, report);
  }
}

export const describeFailure = ({ target, seed, changes, cause }: Failure): string[] => [
  `npm run fuzz -- --target ${target} --seed ${seed} --cases 1`,
  ...[...changes.slice(-8), ...cause.split('\n').slice(0, 6)].map(
    (line) => `  ${line.slice(0, 240)}`,
  ),
];
