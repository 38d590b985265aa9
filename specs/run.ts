/** Runs the specs: `run.ts [--quick] [FILTER...]`, where a filter is part of a spec's path. */
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { from, lastValueFrom, mergeMap, tap, toArray } from 'rxjs';
import { bundleScripts } from './rig/bundles.ts';
import { runSpecFile, type SpecResult } from './rig/spec-file.ts';

const MINUTE_MS = 60_000;

const { values, positionals: filters } = parseArgs({
  options: { quick: { type: 'boolean' }, folder: { type: 'string' } },
  allowPositionals: true,
});
const folder = values.folder ?? fileURLToPath(new URL('.', import.meta.url));

const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.spec.ts'))
  .map((name) => relative('.', join(folder, name)))
  .filter((path) => filters.length === 0 || filters.some((filter) => path.includes(filter)))
  .sort();
const startsEmulator = (path: string) => relative(folder, path).startsWith(`firmware${sep}`);

const bundleOf = await bundleScripts(paths);

function runAll(group: string[], atOnce: number, limitMs: number): Promise<SpecResult[]> {
  const results = from(group).pipe(
    mergeMap((path) => runSpecFile(path, bundleOf(path), limitMs), atOnce),
  );
  return lastValueFrom(results.pipe(tap(show), toArray()));
}

function show({ path, passed, failed, skipped, seconds, output }: SpecResult): void {
  const skips = skipped > 0 ? `, ${skipped} skipped` : '';
  const outcome = failed > 0 ? 'FAIL' : 'ok  ';
  console.log(`${outcome} ${path} (${passed}/${passed + failed}${skips}, ${seconds.toFixed(1)} s)`);
  if (failed > 0 || skipped > 0) console.log(output.trimEnd());
}

/** The slowest go first: those that drive other programs, then those that run the simulator. */
function rankOf(path: string): number {
  const source = readFileSync(path, 'utf8');
  if (/spawn|launchBrowser/.test(source)) return 0;
  return source.includes('simulate') ? 1 : 2;
}

const quick = paths
  .filter((path) => !startsEmulator(path))
  .map((path) => ({ path, rank: rankOf(path) }))
  .sort((left, right) => left.rank - right.rank)
  .map(({ path }) => path);
const emulated = values.quick ? [] : paths.filter(startsEmulator);
const results = [
  // Some spend time waiting, which one more spec than there are cores makes use of.
  ...(await runAll(quick, availableParallelism() + 1, 5 * MINUTE_MS)),
  ...(await runAll(emulated, 1, 45 * MINUTE_MS)),
];

const total = (count: 'passed' | 'failed' | 'skipped') =>
  results.reduce((sum, result) => sum + result[count], 0);
const skips = total('skipped') > 0 ? `, ${total('skipped')} skipped` : '';
if (results.length === 0) console.log(`No spec's path contains ${filters.join(' or ')}.`);
console.log(`\n${total('passed')} passed, ${total('failed')} failed${skips}`);
process.exitCode = results.length === 0 || total('failed') > 0 ? 1 : 0;
