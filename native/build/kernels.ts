import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileAssemblyScript } from './assembly-script.ts';
import { cachedStep, paths, publish, run } from './step.ts';

const kernelSources = join(paths.native, 'kernels');
const engineSources = join(paths.native, 'engine');

const ASSEMBLY_SCRIPT_FLAGS = [
  '-O3',
  // The kernels allocate nothing and have no memory of their own.
  ...['--runtime', 'stub', '--noExportMemory', '--noAssert', '--use', 'abort='],
];

/** After the target's flags, so that they win over a firmware's wish for small code. */
const ENGINE_FLAGS = [
  ...['-std=gnu17', '-O3', '-ffreestanding', '-msse2'],
  ...['-Wall', '-Wextra', '-Werror'],
];

const INSTRUCTION_SET_FLAGS = {
  sse2: [],
  avx2: ['-mavx2'],
  avx512: ['-mavx512f'],
} as const;

const compileWasm = (): Promise<string> =>
  compileAssemblyScript(join(kernelSources, 'sweep.ts'), {
    name: 'kernels',
    inputs: [kernelSources],
    flags: ASSEMBLY_SCRIPT_FLAGS,
  });

/** Writes dist/kernels.wasm, and returns its path. */
export async function buildKernelWasm(): Promise<string> {
  const path = join(paths.dist, 'kernels.wasm');
  publish(path, readFileSync(await compileWasm()));
  return path;
}

async function translateKernels(): Promise<string> {
  const wasm = await compileWasm();
  return cachedStep({ name: 'kernels-c', inputs: [wasm] }, (folder) =>
    run('wasm2c', [wasm, '-n', 'kernels', '-o', join(folder, 'translated.c')]),
  );
}

/** The engine and the three builds of the kernels, as object files for a target's clang flags. */
export async function buildEngineObjects(flags: readonly string[]): Promise<string[]> {
  const translated = await translateKernels();
  const allFlags = [...flags, ...ENGINE_FLAGS, '-I', paths.runtimeInclude, '-I', translated];
  const units = [
    ...readdirSync(engineSources)
      .filter((source) => source.endsWith('.c') && source !== 'kernels.c')
      .map((source) => ({ source, object: source.replace(/c$/, 'o'), extra: [] })),
    ...Object.entries(INSTRUCTION_SET_FLAGS).map(([name, extra]) => ({
      source: 'kernels.c',
      object: `kernels-${name}.o`,
      extra: [...extra, `-DKERNEL_ENTRY=run_kernel_${name}`],
    })),
  ];
  const step = {
    name: 'engine',
    inputs: [engineSources, paths.runtimeInclude],
    flags: [...allFlags, JSON.stringify(units)],
  };
  const folder = await cachedStep(step, (scratch) =>
    Promise.all(
      units.map(({ source, object, extra }) =>
        run('clang-19', [
          ...[...allFlags, ...extra],
          ...['-c', join(engineSources, source), '-o', join(scratch, object)],
        ]),
      ),
    ),
  );
  return units.map(({ object }) => join(folder, object));
}
