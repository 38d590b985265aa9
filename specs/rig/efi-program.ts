import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepareEdk2 } from '../../native/build/edk2-source.ts';
import { paths, run } from '../../native/build/step.ts';
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import { scratchFolder } from './scratch.ts';
import type { StickOptions } from './stick.ts';

/** Compiles one C file of this folder, which may use EDK2's headers but none of its libraries. */
export async function buildEfiProgram(
  name: string,
  kind: 'application' | 'boot_service_driver',
): Promise<Buffer> {
  const headers = join(await prepareEdk2(), 'MdePkg/Include');
  const path = join(scratchFolder(), 'program.efi');
  await run('clang-19', [
    ...['--target=x86_64-unknown-windows', '-fno-ms-extensions', '-nostdlib', '-Wall', '-Werror'],
    ...[`-I${headers}`, `-I${headers}/X64`, '-fuse-ld=lld', `-Wl,-subsystem:efi_${kind}`],
    ...['-Wl,-entry:efi_main', '-o', path, join(paths.root, 'specs/rig', name)],
  ]);
  return readFileSync(path);
}

/** The shell loads the driver, and then Rowcall. Space skips its countdown. */
export const afterDriver = (driver: Uint8Array): StickOptions => ({
  programFiles: { 'ROWCALL.EFI': readFileSync(requireBuiltFile('BOOTX64.EFI')) },
  rootFiles: {
    'DRIVER.EFI': driver,
    'STARTUP.NSH': Buffer.from('fs0:\r\nload DRIVER.EFI\r\nEFI\\BOOT\\ROWCALL.EFI\r\n'),
  },
});
