import { join } from 'node:path';
import { cachedStep, paths, run, type Step } from './step.ts';

const COMPILER = join(paths.root, 'node_modules/assemblyscript');

/** Gives the path of `NAME.wasm`. The step's flags are the compiler's. */
export async function compileAssemblyScript(
  entry: string,
  { name, inputs, flags }: Required<Step>,
): Promise<string> {
  const step = { name: `${name}-wasm`, inputs: [...inputs, join(COMPILER, 'package.json')], flags };
  const wasmIn = (folder: string): string => join(folder, `${name}.wasm`);
  const folder = await cachedStep(step, (scratch) =>
    run(process.execPath, [join(COMPILER, 'bin/asc.js'), entry, '-o', wasmIn(scratch), ...flags]),
  );
  return wasmIn(folder);
}
