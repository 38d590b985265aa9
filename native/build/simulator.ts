import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileAssemblyScript } from './assembly-script.ts';
import { buildKernelWasm } from './kernels.ts';
import { paths, publish } from './step.ts';

const modelSources = join(paths.native, 'model');

const FLAGS = [
  ...['-O3', '--converge', '--enable', 'simd'],
  // The model allocates once, when it is configured, and frees nothing.
  ...['--runtime', 'stub', '--noAssert', '--use', 'abort='],
];

async function buildModelWasm(): Promise<void> {
  const wasm = await compileAssemblyScript(join(modelSources, 'index.ts'), {
    name: 'model',
    inputs: [modelSources, join(paths.native, 'kernels/line.ts')],
    flags: FLAGS,
  });
  publish(join(paths.dist, 'model.wasm'), readFileSync(wasm));
}

/** Writes dist/model.wasm and dist/kernels.wasm. It needs no tool but Node. */
export async function buildSimulator(): Promise<void> {
  await Promise.all([buildModelWasm(), buildKernelWasm()]);
}
