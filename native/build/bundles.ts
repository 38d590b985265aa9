import { join } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { paths } from './step.ts';
import { translationsFromSection, translationsPacked } from './wording.ts';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

/** The folder of each npm package in any bundle so far, for its licence. */
export const bundledFolders = new Set<string>();

async function bundle(entry: string, options: BuildOptions): Promise<string> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [entry],
    absWorkingDir: paths.root,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = PACKAGE_FOLDER.exec(input)?.[0];
    if (folder) bundledFolders.add(folder);
  }
  return outputFiles.map((file) => file.text).join('');
}

/** A script for QuickJS. Names and lines are kept, so that a stack trace can be read. */
export const bundleForFirmware = (entry: string): Promise<string> =>
  bundle(entry, {
    platform: 'neutral',
    mainFields: ['module', 'main'],
    // Without this, RxJS comes as ES5, with slow stand-ins for classes and iterators.
    conditions: ['es2015', 'module'],
    format: 'iife',
    target: 'es2023',
    minifySyntax: true,
    plugins: [translationsFromSection],
    define: { 'process.env.NODE_ENV': '"production"' },
  });

export const NODE_BUNDLE = {
  platform: 'node',
  mainFields: ['module', 'main'],
  format: 'esm',
  target: 'node20',
  // For Node, RxJS offers only CommonJS, of which no unused part can be left out.
  alias: { rxjs: join(paths.root, 'node_modules/rxjs/dist/esm/index.js') },
  plugins: [translationsPacked],
} satisfies BuildOptions;

export const bundleForNode = (entry: string): Promise<string> =>
  bundle(entry, {
    ...NODE_BUNDLE,
    banner: {
      // CommonJS packages call `require`, which an ES module lacks.
      js: `#!/usr/bin/env node
import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`,
    },
  });

/** A script or a style sheet that can stand inside a page. */
export async function bundleForPage(entry: string): Promise<string> {
  const text = await bundle(entry, {
    platform: 'browser',
    format: 'iife',
    target: 'es2023',
    minify: true,
    define: { 'process.env.NODE_ENV': '"production"' },
  });
  // esbuild escapes `</script`, but a comment's opening also changes where a script ends.
  return text.replaceAll('<!--', '\\x3C!--');
}
