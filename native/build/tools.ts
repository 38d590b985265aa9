import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

export const PURPOSES = ['build', 'boot', 'test', 'bench'] as const;
export type Purpose = (typeof PURPOSES)[number];

export type Tool = {
  readonly purpose: Purpose;
  readonly debianPackage: string;
} & (
  | { readonly file: string }
  | {
      readonly program: string;
      /** What `--version` must print, where any other version is known not to work. */
      readonly version?: string;
    }
);

export const FONT_FILES = {
  regular: '/usr/share/fonts/truetype/jetbrains-mono/JetBrainsMono-Medium.ttf',
  bold: '/usr/share/fonts/truetype/jetbrains-mono/JetBrainsMono-Bold.ttf',
  wide: '/usr/share/fonts/truetype/wqy/wqy-microhei.ttc',
  unifont: '/usr/share/unifont/unifont.hex',
} as const;

const tools: readonly Tool[] = [
  { purpose: 'build', debianPackage: 'clang-19', program: 'clang-19' },
  { purpose: 'build', debianPackage: 'lld-19', program: 'lld-link-19' },
  { purpose: 'build', debianPackage: 'llvm-19', program: 'llvm-lib-19' },
  // Later versions give the generated C other symbol names.
  { purpose: 'build', debianPackage: 'wabt', program: 'wasm2c', version: '1.0.32' },
  { purpose: 'build', debianPackage: 'nasm', program: 'nasm' },
  { purpose: 'build', debianPackage: 'uuid-dev', file: '/usr/include/uuid/uuid.h' },
  { purpose: 'build', debianPackage: 'make', program: 'make' },
  { purpose: 'build', debianPackage: 'gcc', program: 'gcc' },
  { purpose: 'build', debianPackage: 'g++', program: 'g++' },
  { purpose: 'build', debianPackage: 'python3', program: 'python3' },
  { purpose: 'build', debianPackage: 'xz-utils', program: 'xz' },
  { purpose: 'build', debianPackage: 'fonts-jetbrains-mono', file: FONT_FILES.regular },
  { purpose: 'build', debianPackage: 'fonts-wqy-microhei', file: FONT_FILES.wide },
  { purpose: 'build', debianPackage: 'unifont', file: FONT_FILES.unifont },
  // Only for its licence: the library comes compiled into QuickJS.
  { purpose: 'build', debianPackage: 'wasi-libc', file: '/usr/share/doc/wasi-libc/copyright' },
  { purpose: 'boot', debianPackage: 'qemu-system-x86', program: 'qemu-system-x86_64' },
  { purpose: 'boot', debianPackage: 'ovmf', file: '/usr/share/OVMF/OVMF_CODE_4M.fd' },
  { purpose: 'test', debianPackage: 'ovmf-ia32', file: '/usr/share/OVMF/OVMF32_VARS_4M.fd' },
  { purpose: 'test', debianPackage: 'sbsigntool', program: 'sbsign' },
  { purpose: 'test', debianPackage: 'openssl', program: 'openssl' },
  { purpose: 'test', debianPackage: 'gdisk', program: 'sgdisk' },
  { purpose: 'test', debianPackage: 'dosfstools', program: 'fsck.fat' },
  { purpose: 'test', debianPackage: 'mtools', program: 'mcopy' },
  { purpose: 'test', debianPackage: 'dnsmasq-base', program: 'dnsmasq' },
  { purpose: 'test', debianPackage: 'tftpd-hpa', program: 'in.tftpd' },
  { purpose: 'test', debianPackage: 'iproute2', program: 'ip' },
  { purpose: 'test', debianPackage: 'chromium-headless-shell', program: 'chromium-headless-shell' },
  { purpose: 'bench', debianPackage: 'stressapptest', file: '/usr/bin/stressapptest' },
  { purpose: 'bench', debianPackage: 'memtester', file: '/usr/sbin/memtester' },
  { purpose: 'bench', debianPackage: 'memtest86+', file: '/boot/memtest86+x64.efi' },
];

/** Debian keeps the disk tools in sbin, which only root has on the path. */
export const toolEnvironment = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` };

export interface ToolProblem {
  readonly description: string;
  readonly debianPackage: string;
}

export function findToolProblems(purposes: readonly Purpose[], table = tools): ToolProblem[] {
  return table
    .filter((tool) => purposes.includes(tool.purpose))
    .flatMap((tool) => {
      const description = problemWith(tool);
      return description ? [{ description, debianPackage: tool.debianPackage }] : [];
    });
}

export function explainToolProblems(problems: readonly ToolProblem[]): string {
  const packages = problems.map((problem) => problem.debianPackage).join(' ');
  return [
    'Some tools are missing or wrong:',
    ...problems.map((problem) => `  ${problem.description} (package ${problem.debianPackage})`),
    'On Debian 12, this installs them:',
    `  sudo apt-get install --no-install-recommends ${packages}`,
  ].join('\n');
}

/** Throws an error that names each missing or wrong tool, and the command that installs them. */
export function requireTools(...purposes: Purpose[]): void {
  const problems = findToolProblems(purposes);
  if (problems.length > 0) throw new Error(explainToolProblems(problems));
}

function problemWith(tool: Tool): string | undefined {
  if ('file' in tool) return existsSync(tool.file) ? undefined : `${tool.file} is missing`;
  const answer = spawnSync(tool.program, ['--version'], { encoding: 'utf8', env: toolEnvironment });
  if (answer.error) return `${tool.program} is missing`;
  const version = answer.stdout.match(/\d+(\.\d+)+/)?.[0] ?? 'unknown';
  if (tool.version === undefined || version === tool.version) return undefined;
  return `${tool.program} is version ${version}, and must be ${tool.version}`;
}
