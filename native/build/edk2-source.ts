import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { cachedStep, run } from './step.ts';

const APT_FOLDER = '/etc/apt';
/** OVMF has no mouse driver, so the specs build these. */
export const MOUSE_DRIVERS = {
  simple: 'MdeModulePkg/Bus/Usb/UsbMouseDxe',
  absolute: 'MdeModulePkg/Bus/Usb/UsbMouseAbsolutePointerDxe',
} as const;

const PACKAGES = ['BaseTools', 'MdePkg', ...Object.values(MOUSE_DRIVERS)];
const PARTS = [...PACKAGES, 'License.txt'];

/** Turns apt's sources, in the one-line or the deb822 format, into their `deb-src` twins. */
const asSourceEntries = (text: string): string =>
  text
    .replace(/^[ \t]*deb-src[ \t].*$/gm, '')
    .replace(/^[ \t]*deb(?=[ \t])/gm, 'deb-src')
    .replace(/^Types:.*$/gim, 'Types: deb-src');

function copyAptSources(target: string): void {
  const parts = join(APT_FOLDER, 'sources.list.d');
  const files = [
    join(APT_FOLDER, 'sources.list'),
    ...(existsSync(parts) ? readdirSync(parts).map((name) => join(parts, name)) : []),
  ];
  for (const [index, file] of files.entries()) {
    const extension = /\.(list|sources)$/.exec(file)?.[0];
    if (!extension || !existsSync(file)) continue;
    const entries = asSourceEntries(readFileSync(file, 'utf8'));
    // Other vendors' repositories have no EDK2, and may be slow or out of reach.
    if (/debian|bookworm/.test(entries)) writeFileSync(join(target, index + extension), entries);
  }
}

/** Uses private lists, so it needs no root and leaves the system's settings alone. */
async function download(folder: string): Promise<string> {
  for (const name of ['sources', 'lists/partial', 'cache']) {
    mkdirSync(join(folder, name), { recursive: true });
  }
  copyAptSources(join(folder, 'sources'));
  const options = [
    'Dir::Etc::SourceList=/dev/null',
    `Dir::Etc::SourceParts=${folder}/sources`,
    `Dir::State::Lists=${folder}/lists`,
    `Dir::Cache=${folder}/cache`,
  ].flatMap((option) => ['-o', option]);

  // One broken repository fails the update, though another may well have the package.
  const updateProblem = await run('apt-get', [...options, 'update']).then(() => '', String);
  try {
    await run('apt-get', [...options, 'source', '--download-only', 'edk2'], { cwd: folder });
  } catch (error) {
    throw new Error(
      `Cannot fetch Debian's source package edk2. Set EDK2_DIR to a copy of EDK2 2022.11.\n${updateProblem}${error}`,
    );
  }
  const archive = readdirSync(folder).find((name) => /^edk2_.*\.orig\.tar\.\w+$/.test(name));
  if (!archive) throw new Error("Debian's source package edk2 holds no upstream archive.");
  return join(folder, archive);
}

/** GenFw is the only compiled tool of EDK2 that an application needs. */
async function buildGenFw(edk2: string): Promise<void> {
  const tools = join(edk2, 'BaseTools/Source/C');
  if (existsSync(join(tools, 'bin/GenFw'))) return;
  await run('make', ['-C', tools, `-j${availableParallelism()}`, 'APPLICATIONS=GenFw'], {
    env: { PYTHON_COMMAND: 'python3' },
  });
}

/** The folder of an EDK2 that is ready to build with. */
export async function prepareEdk2(): Promise<string> {
  if (process.env.EDK2_DIR) {
    const given = resolve(process.env.EDK2_DIR);
    const missing = PARTS.find((name) => !existsSync(join(given, name)));
    if (missing) throw new Error(`EDK2_DIR is ${given}, which has no ${missing}.`);
    await buildGenFw(given);
    return given;
  }
  return cachedStep({ name: 'edk2', flags: PACKAGES }, async (folder) => {
    const downloads = join(folder, 'downloads');
    const archive = await download(downloads);
    const members = [
      '--wildcards',
      '--no-wildcards-match-slash',
      ...PARTS.map((name) => `*/${name}`),
    ];
    await run('tar', ['-xf', archive, '-C', folder, '--strip-components=1', ...members]);
    rmSync(downloads, { recursive: true });
    await buildGenFw(folder);
  });
}
