/** A thousand seeded sessions on healthy machines, none of which may report anything. */
import { healthyRunProblem } from './healthy-run.ts';

const RUNS = 1000;

let failures = 0;
for (let seed = 1; seed <= RUNS; seed++) {
  const problem = await healthyRunProblem(seed).catch((error) => `Seed ${seed}: ${error}`);
  if (problem) {
    console.error(problem);
    failures++;
  }
  if (seed % 100 === 0) console.log(`${seed - failures} of ${seed} healthy runs passed`);
}
process.exitCode = failures > 0 ? 1 : 0;
