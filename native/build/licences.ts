import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepareEdk2 } from './edk2-source.ts';
import { paths } from './step.ts';

type Licence = readonly [title: string, text: string];

/** These reach the outputs as wasm, past the bundler. */
const COMPILED_PACKAGES = ['assemblyscript', 'quickjs-wasi'];

/** quickjs-wasi lacks the engine's own notice. This other build of the engine is here for that. */
const QUICKJS_NOTICE = 'node_modules/@jitl/quickjs-ng-wasmfile-release-sync/LICENSE';

/** Debian's notice names Apache's licence, but the font itself names the SIL OFL. */
const JETBRAINS_MONO_NOTICE = 'node_modules/@fontsource/jetbrains-mono/LICENSE';

const DEBIAN_PACKAGES = {
  'wasi-libc': 'wasi-libc, the C library inside QuickJS',
  wabt: 'WABT, whose wasm2c adds code to what it translates',
  'fonts-wqy-microhei': 'The font WenQuanYi Micro Hei',
  unifont: 'The font GNU Unifont, which its authors also offer under the SIL OFL 1.1 above',
};

const COMMON_LICENCE = /\/usr\/share\/common-licenses\/[\w.-]*\w/g;
const RULE = '='.repeat(78);

const read = (...parts: string[]): string => readFileSync(join(...parts), 'utf8');

function ofNpmPackage(folder: string): Licence {
  const { name, version } = JSON.parse(read(folder, 'package.json'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but ${folder} has no licence file.`);
  const texts = files.sort().map((file) => read(folder, file));
  return [`${name} ${version}`, texts.join('\n')];
}

function ofQuickJs(): Licence {
  const [, notice] = read(paths.root, QUICKJS_NOTICE).split(/^quickjs-ng:$/m);
  if (!notice) throw new Error(`${QUICKJS_NOTICE} has no part for quickjs-ng.`);
  return ['QuickJS-NG', notice];
}

/** Debian's files name the long licences by a path, so those texts follow. */
function ofDebianPackages(): Licence[] {
  const notices = Object.entries(DEBIAN_PACKAGES).map(
    ([name, title]): Licence => [title, read('/usr/share/doc', name, 'copyright')],
  );
  const named = new Set(notices.flatMap(([, text]) => text.match(COMMON_LICENCE) ?? []));
  return [...notices, ...[...named].sort().map((path): Licence => [path, read(path)])];
}

/** The licences of all that is in dist/. `bundledFolders` are those of the npm packages. */
export async function gatherLicences(bundledFolders: Iterable<string>): Promise<string> {
  const folders = [...bundledFolders, ...COMPILED_PACKAGES.map((name) => `node_modules/${name}`)];
  const licences: Licence[] = [
    ['Rowcall', read(paths.root, 'LICENSE')],
    ofQuickJs(),
    ['EDK2', read(await prepareEdk2(), 'License.txt')],
    ...folders.sort().map((folder) => ofNpmPackage(join(paths.root, folder))),
    ['The font JetBrains Mono', read(paths.root, JETBRAINS_MONO_NOTICE)],
    ...ofDebianPackages(),
  ];
  return licences
    .map(([title, text]) => `${RULE}\n${title}\n${RULE}\n\n${text.trim()}\n`)
    .join('\n')
    .replaceAll('\r', '');
}
