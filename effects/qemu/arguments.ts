import type { Firmware } from './ovmf.ts';

export type Accelerator = 'kvm' | 'tcg';

export interface MachineOptions {
  /** Without it the machine has no disk. */
  readonly stickPath?: string;
  readonly isStickReadOnly?: boolean;
  readonly memoryMiB: number;
  /** A count, or a topology as `-smp` takes it, such as `4,cores=2,threads=2`. */
  readonly cpus: number | string;
  readonly cpuModel?: string;
  readonly accelerator: Accelerator;
  readonly firmware?: Firmware;
  readonly program?: string;
  readonly extraArguments?: readonly string[];
}

/** The monitor speaks over a socket that QEMU inherits, which no other process can reach. */
export const monitorDescriptor = 3;

/** QEMU splits an option at its commas, unless they are doubled. */
export function escapeOption(value: string): string {
  return value.replaceAll(',', ',,');
}

export function qemuArguments(options: MachineOptions, firmware: Firmware): string[] {
  const drive = (path: string, settings: string): string[] => [
    '-drive',
    `format=raw,${settings},file.driver=file,file.filename=${escapeOption(path)}`,
  ];
  const stick = (path: string): string[] => [
    ...drive(path, `if=none,id=stick,readonly=${options.isStickReadOnly ? 'on' : 'off'}`),
    ...['-device', 'usb-storage,drive=stick,removable=on,bootindex=0'],
  ];
  return [
    ['-nodefaults', '-no-user-config'],
    ['-machine', 'q35'],
    ['-accel', options.accelerator],
    ['-cpu', options.cpuModel ?? 'max'],
    ['-smp', String(options.cpus)],
    ['-m', `${options.memoryMiB}M`],
    ['-rtc', 'base=localtime'],
    drive(firmware.codePath, 'if=pflash,readonly=on'),
    drive(firmware.variablesPath, 'if=pflash,snapshot=on'),
    ['-device', 'qemu-xhci'],
    options.stickPath === undefined ? [] : stick(options.stickPath),
    ['-nic', 'none'],
    ['-vga', 'std', '-display', 'none'],
    ['-serial', 'stdio'],
    ['-chardev', `socket,id=monitor,fd=${monitorDescriptor}`],
    ['-mon', 'chardev=monitor,mode=control'],
    // A reboot ends the run, rather than starting the tests again.
    ['-no-reboot'],
    // Stay paused until the monitor listens, so that no event is missed.
    ['-S'],
    options.extraArguments ?? [],
  ].flat();
}
