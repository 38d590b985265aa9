import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';

/** A bundled module must still find the files that lie beside its source. */
const keepLocations: Plugin = {
  name: 'keep-locations',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      // One spec quotes a banner that has to stay as it is.
      contents: readFileSync(path, 'utf8').replace(
        /(?<!createRequire\()import\.meta\.url/g,
        JSON.stringify(pathToFileURL(path).href),
      ),
    })),
};

/**
 * Node's arguments for each spec. Loading some 400 modules through tsx costs each spec over a
 * second, so they are bundled first. `folder` must have node_modules above it.
 */
export async function bundleSpecs(paths: readonly string[], folder: string) {
  const bundleOf = (path: string) => join(folder, `${paths.indexOf(path)}.mjs`);
  await build({
    entryPoints: paths.map((path, index) => ({ in: resolve(path), out: String(index) })),
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    packages: 'external',
    external: ['file:*'],
    platform: 'node',
    format: 'esm',
    plugins: [keepLocations],
  });
  // A worker thread loads its own source, and inherits the loader for that.
  const needsLoader = (path: string) =>
    readFileSync(bundleOf(path), 'utf8').includes('new Worker(');
  return (path: string) => (needsLoader(path) ? ['--import', 'tsx', path] : [bundleOf(path)]);
}
