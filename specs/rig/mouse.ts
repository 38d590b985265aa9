import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MOUSE_DRIVERS, prepareEdk2 } from '../../native/build/edk2-source.ts';
import { edk2Environment, prepareWorkspace } from '../../native/build/firmware.ts';
import { cachedStep, run } from '../../native/build/step.ts';
import type { GuestOptions } from './boot.ts';
import { afterDriver } from './efi-program.ts';
import type { Guest } from './guest.ts';

const LIBRARIES = {
  BaseLib: 'BaseLib',
  BaseMemoryLib: 'BaseMemoryLib',
  DebugLib: 'BaseDebugLibNull',
  DevicePathLib: 'UefiDevicePathLib',
  MemoryAllocationLib: 'UefiMemoryAllocationLib',
  PcdLib: 'BasePcdLibNull',
  PrintLib: 'BasePrintLib',
  RegisterFilterLib: 'RegisterFilterLibNull',
  ReportStatusCodeLib: 'BaseReportStatusCodeLibNull',
  UefiBootServicesTableLib: 'UefiBootServicesTableLib',
  UefiDriverEntryPoint: 'UefiDriverEntryPoint',
  UefiLib: 'UefiLib',
  UefiRuntimeServicesTableLib: 'UefiRuntimeServicesTableLib',
  UefiUsbLib: 'UefiUsbLib',
};

const description = [
  '[Defines]',
  'PLATFORM_NAME = MouseDrivers',
  'PLATFORM_GUID = 0c7be1f4-53d8-4a26-8f71-b94e2a6d30c5',
  'PLATFORM_VERSION = 1.0',
  'DSC_SPECIFICATION = 0x00010005',
  'OUTPUT_DIRECTORY = Build',
  'SUPPORTED_ARCHITECTURES = X64',
  'BUILD_TARGETS = RELEASE',
  '[LibraryClasses]',
  ...Object.entries(LIBRARIES).map(([name, used]) => `${name}|MdePkg/Library/${used}/${used}.inf`),
  '[Components]',
  ...Object.values(MOUSE_DRIVERS).map((folder) => `${folder}/${basename(folder)}.inf`),
  '[BuildOptions]',
  '*_*_*_CC_FLAGS = -Wno-error',
].join('\n');

async function buildDriver(kind: keyof typeof MOUSE_DRIVERS): Promise<Buffer> {
  const edk2 = await prepareEdk2();
  const folder = await cachedStep({ name: 'mouse', flags: [edk2, description] }, (cwd) => {
    writeFileSync(join(cwd, 'Mouse.dsc'), description);
    const options = ['-p', 'Mouse.dsc', '-a', 'X64', '-t', 'CLANGPDB', '-b', 'RELEASE', '--silent'];
    return run('build', options, { cwd, env: edk2Environment(edk2, prepareWorkspace(edk2, cwd)) });
  });
  const name = basename(MOUSE_DRIVERS[kind]);
  return readFileSync(join(folder, `Build/RELEASE_CLANGPDB/X64/${name}.efi`));
}

/** OVMF has no driver for a USB mouse. */
export async function withMouse(kind: keyof typeof MOUSE_DRIVERS): Promise<GuestOptions> {
  return {
    ...afterDriver(await buildDriver(kind)),
    extraArguments: ['-device', 'usb-mouse'],
  };
}

/** Long enough for the driver to pass each change on, on a busy machine. */
const HOLD_MS = 300;

async function send(guest: Guest, ...events: object[]): Promise<void> {
  await guest.machine.monitor.execute('input-send-event', { events });
  await sleep(HOLD_MS);
}

/** In the mouse's own counts. */
export const moveMouse = (guest: Guest, x: number, y: number): Promise<void> =>
  send(
    guest,
    ...Object.entries({ x, y }).map(([axis, value]) => ({ type: 'rel', data: { axis, value } })),
  );

export async function click(guest: Guest, button = 'left'): Promise<void> {
  for (const down of [true, false]) await send(guest, { type: 'btn', data: { button, down } });
}
