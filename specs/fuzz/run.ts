/** Hunts for faults in the parsers: `run.ts [--target NAME]... [--seed N] [--cases N]`. */
import { parseArgs } from 'node:util';
import { print } from '../../ui/cli/terminal.ts';
import { type Batch, TARGETS, type TargetName } from './catalogue.ts';
import { describeFailure, fuzz } from './watchdog.ts';

const HUNT_FACTOR = 100;

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const wholeOf = (option: string, text: string): number =>
  /^\d{1,9}$/.test(text) ? Number(text) : refuse(`--${option} takes a whole number`);

const { values } = parseArgs({
  options: {
    target: { type: 'string', multiple: true, default: Object.keys(TARGETS) },
    seed: { type: 'string', default: '1' },
    cases: { type: 'string' },
  },
});

function batchOf(name: string): Batch {
  if (!Object.hasOwn(TARGETS, name)) refuse(`The targets are: ${Object.keys(TARGETS).join(', ')}`);
  const target = name as TargetName;
  const usual = Math.max(1, TARGETS[target].quickCases) * HUNT_FACTOR;
  const cases = values.cases === undefined ? usual : wholeOf('cases', values.cases);
  return { target, seed: wholeOf('seed', values.seed), cases };
}

const batches = values.target.map(batchOf);
const failed: TargetName[] = [];
const causes = new Set<string>();
await fuzz(batches, (failure) => {
  failed.push(failure.target);
  const [message, place] = failure.cause.split(/\n\s+at /);
  const cause = `${failure.target} ${message.replace(/\d+|".*/gs, '')} ${place}`;
  // A hang has no place to tell it from another.
  if (!place || !causes.has(cause)) print(...describeFailure(failure));
  causes.add(cause);
});
for (const { target, cases } of batches) {
  print(`${target}: ${failed.filter((name) => name === target).length} of ${cases} cases failed`);
}
process.exitCode = failed.length > 0 ? 1 : 0;
