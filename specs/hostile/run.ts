/** `npm run hostile -- [--from N] [--count N]` tries many seeds; `--seed N [--log FILE]` shows one. */
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { verdictOf } from '../../machines/results/verdict.ts';
import { trial } from './trial.ts';
import { drawWorld } from './world.ts';

const text = { type: 'string' } as const;
const { values } = parseArgs({ options: { seed: text, log: text, from: text, count: text } });
const from = Number(values.seed ?? values.from ?? 1);
const count = values.seed === undefined ? Number(values.count ?? 10_000) : 1;
if (![from, count].every(Number.isSafeInteger) || count < 1) {
  console.error('--seed, --from and --count take whole numbers, and --count at least 1.');
  process.exit(2);
}

const outcomes: Record<string, number> = {};
let failedCount = 0;
for (let seed = from; seed < from + count; seed++) {
  const world = drawWorld(seed);
  const { boots, breaches } = await trial(world);
  const seen = boots.flatMap(({ end, finished }) => [
    `boots ${end}`,
    ...finished.map(({ run }) => `runs ${verdictOf(run)}`),
  ]);
  for (const outcome of seen) outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  if (count === 1)
    console.dir(
      { ...world, map: world.map.length, cpus: world.cpus.length },
      { depth: 4, breakLength: 160 },
    );
  if (values.log) writeFileSync(values.log, boots.at(-1)?.log ?? '', 'latin1');
  for (const breach of breaches) {
    console.log(`seed ${seed}: ${count === 1 ? breach : breach.split('\n')[0]}`);
  }
  failedCount += Number(breaches.length > 0);
  if (count > 1 && seed % 500 === 0) console.log(`up to seed ${seed}, ${failedCount} failed`);
}
const cpuMs = (process.cpuUsage().user + process.cpuUsage().system) / 1000;
console.log(Object.fromEntries(Object.entries(outcomes).sort()));
console.log(`${failedCount} of ${count} seeds failed, at ${(cpuMs / count).toFixed(0)} ms a seed`);
process.exitCode = failedCount > 0 ? 1 : 0;
