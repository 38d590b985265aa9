import { parentPort, workerData } from 'node:worker_threads';
import { createRandom } from '../../effects/simulated/random.ts';
import { type Batch, TARGETS } from './catalogue.ts';
import { Mutator, type Target } from './mutator.ts';

export type Progress =
  | { readonly type: 'started'; readonly batch: number; readonly seed: number }
  | { readonly type: 'changed' | 'failed'; readonly text: string }
  | { readonly type: 'loading' | 'done' };

const send = (progress: Progress): void => parentPort?.postMessage(progress);
const tell = (text: string): void => send({ type: 'changed', text });

for (const [batch, { target, seed: first, cases }] of (workerData as Batch[]).entries()) {
  send({ type: 'loading' });
  const run: Target = (await import(`./targets/${TARGETS[target].module}.ts`))[target];
  for (let seed = first; seed < first + cases; seed++) {
    send({ type: 'started', batch, seed });
    try {
      await run(new Mutator(createRandom(seed), tell));
    } catch (error) {
      send({ type: 'failed', text: (error as Error).stack ?? String(error) });
    }
  }
}
send({ type: 'done' });
