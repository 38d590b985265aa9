import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildEngineObjects } from './kernels.ts';
import { cachedStep, EXECUTABLE, paths, publish, run } from './step.ts';

const NAME = 'rowcall-runner';
const sources = join(paths.native, 'linux');

/** Position-independent code keeps the program clear of the address of the tested memory. */
const TARGET_FLAGS = ['--target=x86_64-linux-gnu', '-fPIE'];

const RUNNER_FLAGS = [
  ...['-std=gnu17', '-D_GNU_SOURCE', '-O2', '-pthread', '-pie'],
  ...['-Wall', '-Wextra', '-Werror', '-I', join(paths.native, 'engine')],
];

/** Links the engine as a Linux program, and returns its path. */
export async function linkRunner(moreArgs: readonly string[] = []): Promise<string> {
  const args = [
    ...TARGET_FLAGS,
    ...RUNNER_FLAGS,
    ...readdirSync(sources)
      .filter((name) => name.endsWith('.c'))
      .map((name) => join(sources, name)),
    ...(await buildEngineObjects(TARGET_FLAGS)),
    ...moreArgs,
  ];
  const folder = await cachedStep({ name: 'runner', inputs: [sources], flags: args }, (scratch) =>
    run('clang-19', [...args, '-o', join(scratch, NAME)]),
  );
  return join(folder, NAME);
}

export async function buildRunner(): Promise<void> {
  publish(join(paths.dist, NAME), readFileSync(await linkRunner()), EXECUTABLE);
}
