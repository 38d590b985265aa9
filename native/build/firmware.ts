import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { type Architecture, freestandingFlags } from './architecture.ts';
import { prepareEdk2 } from './edk2-source.ts';
import { buildFont } from './font/font.ts';
import { buildEngineObjects } from './kernels.ts';
import { buildInterpreter, compileToBytecode } from './quickjs.ts';
import { SBAT_SECTION } from './sbat.ts';
import { cachedStep, paths, run } from './step.ts';
import { wordingSection } from './wording.ts';

const LLVM_PROGRAMS = '/usr/lib/llvm-19/bin/';
const PACKAGE = join(paths.native, 'RowcallPkg');
const ENGINE = join(paths.native, 'engine');

/** Outlives a build, so that a change to our C does not compile EDK2's libraries again. */
export function prepareWorkspace(
  edk2: string,
  workspace = join(paths.cache, `workspace-${basename(edk2)}`),
): string {
  mkdirSync(join(workspace, 'Conf'), { recursive: true });
  for (const name of ['target', 'tools_def', 'build_rule']) {
    const copy = join(workspace, `Conf/${name}.txt`);
    if (!existsSync(copy)) copyFileSync(join(edk2, `BaseTools/Conf/${name}.template`), copy);
  }
  return workspace;
}

/** What EDK2's `edksetup.sh` would set. That script needs a `python`, which Debian lacks. */
export const edk2Environment = (edk2: string, workspace: string) => ({
  WORKSPACE: workspace,
  CONF_PATH: join(workspace, 'Conf'),
  PACKAGES_PATH: `${edk2}:${paths.native}`,
  EDK_TOOLS_PATH: join(edk2, 'BaseTools'),
  PATH: `${edk2}/BaseTools/BinWrappers/PosixLike:${process.env.PATH}`,
  PYTHON_COMMAND: 'python3',
  PYTHONHASHSEED: '1',
  CLANG_BIN: LLVM_PROGRAMS,
});

/** The UEFI application with everything in it but the script. */
async function buildApplication(architecture: Architecture): Promise<string> {
  const [edk2, interpreter, engine] = await Promise.all([
    prepareEdk2(),
    buildInterpreter(architecture),
    buildEngineObjects(freestandingFlags(architecture)),
  ]);
  const includes = [interpreter.include, paths.runtimeInclude, ENGINE];
  const options = [
    ...[
      '-p',
      'RowcallPkg/RowcallPkg.dsc',
      '-a',
      architecture.name,
      '-t',
      'CLANGPDB',
      '-b',
      'RELEASE',
    ],
    ...['-D', `ROWCALL_INCLUDES=${includes.map((folder) => `-I${folder}`).join(' ')}`],
    ...['-D', `ROWCALL_OBJECTS=${[...interpreter.objects, ...engine].join(' ')}`],
  ];
  const step = { name: 'application', inputs: [PACKAGE], flags: [edk2, ...options] };
  const folder = await cachedStep(step, (scratch) => {
    const workspace = prepareWorkspace(edk2);
    const built = `Build/RELEASE_CLANGPDB/${architecture.name}/Rowcall.efi`;
    // Builds share the workspace, so each holds its lock until it has copied the result.
    const script = `build "$@" && cp ${built} "$0"`;
    const jobs = ['-n', String(availableParallelism()), '--silent'];
    return run('flock', ['lock', 'sh', '-c', script, scratch, ...options, ...jobs], {
      cwd: workspace,
      env: edk2Environment(edk2, workspace),
    });
  });
  return join(folder, 'Rowcall.efi');
}

/** The finished boot file. The script is a section of its own, so a new one needs no linking. */
export async function buildBootFile(
  architecture: Architecture,
  script: string,
): Promise<Uint8Array> {
  if (/\s/.test(paths.root)) {
    throw new Error(`EDK2 cannot build in a folder with a space in its path: ${paths.root}`);
  }
  const font = await buildFont();
  const application = await buildApplication(architecture);
  // Not cached: it takes a moment, and each edit would leave megabytes behind.
  const cwd = mkdtempSync(join(paths.cache, 'boot-file.partial-'));
  try {
    const sections = {
      script: await compileToBytecode(script),
      font: readFileSync(font),
      wording: wordingSection(),
      sbat: SBAT_SECTION,
    };
    const additions = Object.entries(sections).flatMap(([name, contents]) => {
      writeFileSync(join(cwd, name), contents);
      return [`--add-section=.${name}=${name}`, `--set-section-flags=.${name}=data,readonly`];
    });
    await run(`${LLVM_PROGRAMS}llvm-objcopy`, [...additions, application, 'boot.efi'], { cwd });
    return readFileSync(join(cwd, 'boot.efi'));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
