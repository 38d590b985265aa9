// Debian's memory testers, each beside the test of ours that does the like.
import { spawn } from 'node:child_process';
import { MIB } from '../../machines/memory/address.ts';
import { check, fill } from '../../machines/plans/patterns.ts';
import { run } from '../../native/build/step.ts';
import { toolEnvironment } from '../../native/build/tools.ts';
import { firstPassOf } from './rows.ts';
import { longRounds, type Trial } from './trial.ts';

const STRESS_SECONDS = 2;
const MEMTESTER_ROUNDS = 2;

/** By its own count, which leaves out its setup and takes a copied byte as one read and one written. */
async function stressapptestSpeed({ sizeBytes, cpus }: Trial): Promise<number> {
  const args = ['-W', '-M', sizeBytes / MIB, '-m', cpus.length, '-s', STRESS_SECONDS];
  const output = await run('stressapptest', args.map(String));
  const speed = output.match(/Memory Copy: [\d.]+M at ([\d.]+)MB\/s/)?.[1];
  if (!speed) throw new Error(`stressapptest gave no speed:\n${output}`);
  return Number(speed) * MIB;
}

/** Each sweep of test 21 reads or writes each byte once. Its pauses count against it. */
export async function measureStress(trial: Trial): Promise<void> {
  const { sizeBytes, cpus, kernels, variant, figures } = trial;
  const sweeps = firstPassOf(21);
  const pairs = [];
  for (let round = 0; round < longRounds(trial); round++) {
    const theirSpeed = await stressapptestSpeed(trial);
    figures.addSpeed('stressapptest -W', cpus.length, 'own count', theirSpeed);
    const speed = (sweeps.length * sizeBytes) / kernels.time(sweeps, cpus, variant);
    figures.addSpeed('test 21', cpus.length, variant.instructionSet, speed);
    pairs.push(speed / theirSpeed);
  }
  figures.addRatio('test 21', cpus.length, 'stressapptest -W', pairs, 1);
}

/** Its first test prints "setting N" as it starts to write all its memory, which it then reads. */
function memtesterSpeed(sizeMiB: number, cpu: number): Promise<number> {
  const args = ['-c', String(cpu), 'memtester', `${sizeMiB}M`, '1'];
  const child = spawn('taskset', args, { env: toolEnvironment });
  const startsMs: number[] = [];
  child.stdout.on('data', (text: Buffer) => {
    for (const _ of text.toString().matchAll(/setting/g)) startsMs.push(performance.now());
    if (startsMs.length > MEMTESTER_ROUNDS) child.kill();
  });
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', () => {
      const roundsMs = startsMs.slice(1).map((endMs, index) => endMs - (startsMs[index] ?? 0));
      if (roundsMs.length === 0) reject(new Error('memtester showed no progress'));
      else resolve((2 * sizeMiB * MIB * 1000) / Math.min(...roundsMs));
    });
  });
}

/** memtester has one thread, so each CPU gets a copy with a share of the memory. */
export async function measureMemtester(trial: Trial): Promise<void> {
  const { sizeBytes, cpus, kernels, variant, figures } = trial;
  const shareMiB = Math.floor(sizeBytes / MIB / cpus.length);
  const speeds = await Promise.all(cpus.map((cpu) => memtesterSpeed(shareMiB, cpu)));
  const total = speeds.reduce((sum, speed) => sum + speed);
  figures.addSpeed('memtester', cpus.length, 'stuck address', total);
  const name = 'own address, fill and check';
  const sweeps = [fill, check].map((sweep) => sweep({ kind: 'address', value: 0 }));
  const pairs = [];
  for (let round = 0; round < MEMTESTER_ROUNDS; round++) {
    const speed = (2 * sizeBytes) / kernels.time(sweeps, cpus, variant);
    figures.addSpeed(name, cpus.length, variant.instructionSet, speed);
    pairs.push(speed / total);
  }
  figures.addRatio(name, cpus.length, 'memtester', pairs);
}
