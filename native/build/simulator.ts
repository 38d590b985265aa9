import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildKernelWasm } from './kernels.ts';
import { cachedStep, paths, publish, run } from './step.ts';

const modelSources = join(paths.native, 'model');
const assemblyScript = join(paths.root, 'node_modules/assemblyscript');

const FLAGS = [
  ...['-O3', '--converge', '--enable', 'simd'],
  // The model allocates once, when it is configured, and frees nothing.
  ...['--runtime', 'stub', '--noAssert', '--use', 'abort='],
];

async function buildModelWasm(): Promise<void> {
  const step = {
    name: 'model-wasm',
    inputs: [
      modelSources,
      join(paths.native, 'kernels/line.ts'),
      join(assemblyScript, 'package.json'),
    ],
    flags: FLAGS,
  };
  const folder = await cachedStep(step, (scratch) =>
    run(process.execPath, [
      join(assemblyScript, 'bin/asc.js'),
      join(modelSources, 'index.ts'),
      ...['-o', join(scratch, 'model.wasm'), ...FLAGS],
    ]),
  );
  publish(join(paths.dist, 'model.wasm'), readFileSync(join(folder, 'model.wasm')));
}

/** Writes dist/model.wasm and dist/kernels.wasm. It needs no tool but Node. */
export async function buildSimulator(): Promise<void> {
  await Promise.all([buildModelWasm(), buildKernelWasm()]);
}
