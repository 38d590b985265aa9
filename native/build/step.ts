import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

export const paths = {
  root,
  cache: join(root, '.cache'),
  dist: join(root, 'dist'),
  native: join(root, 'native'),
  /** Stands in for the C library's headers where wasm2c's output is compiled without one. */
  runtimeInclude: join(root, 'native/runtime/include'),
} as const;

export interface RunOptions {
  readonly cwd?: string;
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string>>;
}

/** Runs a program with no shell, and returns its output. A failure carries all that it printed. */
export function run(
  program: string,
  args: readonly string[],
  { cwd = root, env }: RunOptions = {},
): Promise<string> {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
  return new Promise((resolve, reject) => {
    execFile(program, args, options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const cause = error.code === 'ENOENT' ? 'is not installed' : 'failed';
      reject(new Error(`${program} ${cause}: ${[program, ...args].join(' ')}\n${stdout}${stderr}`));
    });
  });
}

export interface Step {
  readonly name: string;
  /** Files and folders whose names and contents decide the result. */
  readonly inputs?: readonly string[];
  /** Whatever else decides it: flags, versions, generated text, the folders of earlier steps. */
  readonly flags?: readonly string[];
}

function digestOf(path: string): string {
  const hash = createHash('sha256');
  if (statSync(path).isDirectory()) {
    for (const name of readdirSync(path).sort()) hash.update(digestOf(join(path, name)));
  } else {
    hash.update(readFileSync(path));
  }
  return `${basename(path)}:${hash.digest('hex')}`;
}

/**
 * Returns the folder that holds a step's outputs, and calls `produce` only if no build has made it.
 * `produce` fills a scratch folder that is renamed once complete, so builds may run side by side.
 */
export async function cachedStep(
  { name, inputs = [], flags = [] }: Step,
  produce: (folder: string) => Promise<unknown>,
): Promise<string> {
  const key = createHash('sha256').update(JSON.stringify([inputs.map(digestOf), flags]));
  const folder = join(paths.cache, `${name}-${key.digest('hex').slice(0, 16)}`);
  if (existsSync(folder)) return folder;

  mkdirSync(paths.cache, { recursive: true });
  const scratch = mkdtempSync(`${folder}.partial-`);
  try {
    await produce(scratch);
    renameSync(scratch, folder);
  } catch (error) {
    rmSync(scratch, { recursive: true, force: true });
    const anotherBuildMadeIt = existsSync(folder);
    if (!anotherBuildMadeIt) throw error;
  }
  return folder;
}

export const EXECUTABLE = 0o755;

/** Replaces a file in one step, so that no reader sees half of it. */
export function publish(path: string, contents: Uint8Array | string, mode = 0o644): void {
  mkdirSync(dirname(path), { recursive: true });
  const partial = `${path}.partial-${process.pid}`;
  writeFileSync(partial, contents, { mode });
  renameSync(partial, path);
}
