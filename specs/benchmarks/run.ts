// `npm run bench`. docs/performance.md gives the method.
import { cpus as describeCpus } from 'node:os';
import { readCpus } from '../../effects/linux/topology.ts';
import { GIB } from '../../machines/memory/address.ts';
import { Figures } from './figures.ts';
import { startKernels } from './kernels.ts';
import { type Options, parseOptions, USAGE } from './options.ts';
import { describeFigures } from './print.ts';
import { measureRace } from './race.ts';
import { measureMemtester, measureStress } from './rivals.ts';
import { ROWS } from './rows.ts';
import { measureSweeps } from './sweeps.ts';
import { measureWholeRun } from './whole-run.ts';

const PROGRAMS = [
  { name: 'test 21, stressapptest', measure: measureStress },
  { name: 'memtester', measure: measureMemtester },
  { name: 'host run', measure: measureWholeRun },
];

function refuse(problem: string): never {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function readOptions(): Options {
  try {
    return parseOptions(process.argv.slice(2));
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const { json, race, sizeBytes, rounds, isWanted } = readOptions();
const rows = ROWS.filter(({ name }) => isWanted(name));
const programs = PROGRAMS.filter(({ name }) => isWanted(name));
const figures = new Figures();

async function measureMemory() {
  const allCpus = readCpus().map(([id]) => id);
  const kernels = await startKernels(sizeBytes, allCpus);
  const chosen = [];
  for (const threads of new Set([1, allCpus.length])) {
    const cpus = allCpus.slice(0, threads);
    const trial = { sizeBytes, cpus, rounds, kernels, figures, variant: kernels.choose(cpus) };
    console.error(`Measuring on ${threads} of ${allCpus.length} CPUs`);
    chosen.push({ threads, ...trial.variant });
    measureSweeps(rows, trial);
    for (const { measure } of programs) await measure(trial);
  }
  const cpuShare = kernels.cpuShare();
  kernels.close();
  return { sizeBytes, rounds, chosen, cpuShare };
}

const sweepsMemory = rows.length + programs.length > 0;
if (!sweepsMemory && !race) {
  refuse(`No row matches. The rows: ${[...ROWS, ...PROGRAMS].map(({ name }) => name).join('; ')}`);
}
const cpuName = describeCpus()[0]?.model.trim();
const memory = sweepsMemory ? await measureMemory() : undefined;
if (race) await measureRace(figures);

if (json) {
  const report = { cpuName, ...memory, figures: figures.all, ratios: figures.ratios };
  console.log(JSON.stringify(report, null, 2));
} else {
  console.log(cpuName);
  if (memory) {
    const percent = Math.round(memory.cpuShare * 100);
    console.log(`${sizeBytes / GIB} GiB, ${rounds} rounds, with ${percent}% of the CPUs' time`);
    for (const { threads, instructionSet, streamingFill } of memory.chosen) {
      const stores = streamingFill ? 'streaming' : 'cached';
      console.log(`Chosen first on ${threads} CPU(s): ${instructionSet}, ${stores} stores`);
    }
  }
  console.log(['', ...describeFigures(figures)].join('\n'));
}
process.exitCode = figures.ratios.some(({ holds }) => holds === false) ? 1 : 0;
