import { existsSync } from 'node:fs';

export interface Firmware {
  readonly codePath: string;
  readonly variablesPath: string;
}

const knownPlaces: readonly (readonly [folder: string, code: string, variables: string])[] = [
  ['/usr/share/OVMF', 'OVMF_CODE_4M.fd', 'OVMF_VARS_4M.fd'],
  ['/usr/share/OVMF', 'OVMF_CODE.fd', 'OVMF_VARS.fd'],
  ['/usr/share/edk2/x64', 'OVMF_CODE.4m.fd', 'OVMF_VARS.4m.fd'],
  // QEMU's own copy, where it is built from source or comes from Homebrew.
  ['/usr/local/share/qemu', 'edk2-x86_64-code.fd', 'edk2-i386-vars.fd'],
  ['/opt/homebrew/share/qemu', 'edk2-x86_64-code.fd', 'edk2-i386-vars.fd'],
];

export function findOvmf(): Firmware | undefined {
  const { OVMF_CODE, OVMF_VARS } = process.env;
  if (OVMF_CODE && OVMF_VARS) return { codePath: OVMF_CODE, variablesPath: OVMF_VARS };
  return knownPlaces
    .map(([folder, code, variables]) => ({
      codePath: `${folder}/${code}`,
      variablesPath: `${folder}/${variables}`,
    }))
    .find(({ codePath, variablesPath }) => existsSync(codePath) && existsSync(variablesPath));
}
