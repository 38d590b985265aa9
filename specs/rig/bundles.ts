// Loading some 400 modules through tsx costs a process over a second, so scripts are bundled first.
import { mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { NODE_BUNDLE } from '../../native/build/bundles.ts';
import { paths } from '../../native/build/step.ts';
import { scratchFolder } from './scratch.ts';

/** A bundled module must still find the files that lie beside its source. */
const keepLocations: Plugin = {
  name: 'keep-locations',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8').replace(
        // The banner of the command's own bundle has to stay as it is.
        /(?<!Require\()import\.meta\.url/g,
        JSON.stringify(pathToFileURL(path).href),
      ),
    })),
};

/** Resolves to a function that tells where each script's bundle lies, until this process ends. */
export async function bundleScripts(scripts: readonly string[]) {
  // The bundles find their packages in the node_modules above this folder.
  mkdirSync(paths.cache, { recursive: true });
  const folder = scratchFolder(paths.cache);
  await build({
    ...NODE_BUNDLE,
    entryPoints: scripts.map((path, index) => ({ in: resolve(path), out: String(index) })),
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    packages: 'external',
    external: ['file:*'],
    plugins: [...NODE_BUNDLE.plugins, keepLocations],
  });
  return (path: string) => join(folder, `${scripts.indexOf(path)}.mjs`);
}

export const bundleScript = async (path: string): Promise<string> =>
  (await bundleScripts([path]))(path);
