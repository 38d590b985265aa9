import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CompileFlags, EvalFlags, QuickJS } from 'quickjs-wasi';
import { type Architecture, freestandingFlags } from './architecture.ts';
import { cachedStep, paths, run } from './step.ts';

const WASM = join(paths.root, 'node_modules/quickjs-wasi/quickjs.wasm');
const RUNTIME = join(paths.native, 'runtime');

/** Deep enough for any sane script, and shallow enough for the stack in Rowcall.c. */
const MAX_CALL_DEPTH = 2000;

export interface Interpreter {
  /** The folder of `quickjs.h`. */
  readonly include: string;
  readonly objects: readonly string[];
}

const translate = (): Promise<string> =>
  cachedStep({ name: 'quickjs-c', inputs: [WASM] }, (folder) =>
    run('wasm2c', [WASM, '--module-name=js', '-o', 'quickjs.c'], { cwd: folder }),
  );

async function compile(name: string, sources: string[], flags: string[]): Promise<string[]> {
  const step = { name, inputs: [...sources, paths.runtimeInclude], flags };
  const folder = await cachedStep(step, (cwd) =>
    run('clang-19', [...flags, '-I', paths.runtimeInclude, '-c', ...sources], { cwd }),
  );
  return readdirSync(folder).map((object) => join(folder, object));
}

/** QuickJS as native objects, with the runtime that they need. */
export async function buildInterpreter(architecture: Architecture): Promise<Interpreter> {
  const include = await translate();
  const flags = [...freestandingFlags(architecture), '-O2', '-Werror'];
  const runtimeSources = readdirSync(RUNTIME)
    .filter((name) => name.endsWith('.c'))
    .map((name) => join(RUNTIME, name));
  const objects = await Promise.all([
    compile(
      'quickjs',
      [join(include, 'quickjs.c')],
      [...flags, `-DWASM_RT_MAX_CALL_STACK_DEPTH=${MAX_CALL_DEPTH}`],
    ),
    compile('runtime', runtimeSources, [...flags, '-Wall', '-Wextra']),
  ]);
  return { include, objects: objects.flat() };
}

/** Compiles with the very QuickJS that will run the result, which then needs no time to parse. */
export async function compileToBytecode(script: string): Promise<Uint8Array> {
  const quickJs = await QuickJS.create({ wasm: readFileSync(WASM) });
  try {
    return quickJs.compile(script, 'rowcall.js', EvalFlags.STRICT, CompileFlags.STRIP_SOURCE);
  } finally {
    quickJs.dispose();
  }
}
