import { type ChildProcess, spawn } from 'node:child_process';
import type { Duplex } from 'node:stream';
import { Subject } from 'rxjs';
import { type MachineOptions, monitorDescriptor, qemuArguments } from './arguments.ts';
import { Monitor, type MonitorEvent } from './monitor.ts';
import { findOvmf } from './ovmf.ts';
import { decodeSerial, encodeKeys } from './serial-text.ts';

export type Ending = 'poweredOff' | 'rebooted' | 'powerCut' | 'crashed';

/** QEMU is missing, or refused to start this machine. */
export class StartError extends Error {}

const endingsByReason: Readonly<Record<string, Ending>> = {
  'guest-shutdown': 'poweredOff',
  'guest-reset': 'rebooted',
  'host-signal': 'powerCut',
};

/** Homebrew's QEMU brings its own OVMF. */
const installing = (debianPackage: string): string =>
  process.platform === 'darwin'
    ? "run 'brew install qemu'"
    : `run 'sudo apt-get install ${debianPackage}'`;

/** A PC in QEMU that boots from a USB stick. It does not outlive this process. */
export class VirtualMachine {
  readonly monitor: Monitor;
  /** The guest's console, with its escape sequences. */
  readonly serial = new Subject<string>();
  /** Settles once QEMU is gone and the stick is ours again. */
  readonly ended: Promise<Ending>;
  private errorOutput = '';
  private ending: Ending | undefined;

  /** The guest runs from the first turn of the event loop after this resolves. */
  static async start(options: MachineOptions): Promise<VirtualMachine> {
    const firmware = options.firmware ?? findOvmf();
    if (!firmware) {
      throw new StartError(
        `OVMF is missing: ${installing('ovmf')}, or set OVMF_CODE and OVMF_VARS`,
      );
    }
    const program = options.program ?? 'qemu-system-x86_64';
    const child = spawn(program, qemuArguments(options, firmware), {
      stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    });
    await new Promise((resolve, reject) => {
      const advice = installing('qemu-system-x86');
      child.on('spawn', resolve);
      child.on('error', () => reject(new StartError(`${program} is missing: ${advice}`)));
    });
    const machine = new VirtualMachine(child);
    await machine.switchOn();
    return machine;
  }

  private constructor(private readonly child: ChildProcess) {
    this.monitor = new Monitor(child.stdio[monitorDescriptor] as Duplex);
    this.monitor.events.subscribe((event) => this.notice(event));
    child.stdout?.on('data', (bytes: Buffer) => this.serial.next(decodeSerial(bytes)));
    child.stderr?.on('data', (bytes: Buffer) => {
      this.errorOutput += bytes.toString();
    });
    // Keys typed while the machine powers off have nowhere to go.
    child.stdin?.on('error', () => {});

    const kill = (): boolean => child.kill('SIGKILL');
    process.on('exit', kill);
    this.ended = new Promise((resolve) => {
      child.on('close', () => {
        process.off('exit', kill);
        this.serial.complete();
        resolve(this.ending ?? 'crashed');
      });
    });
  }

  /** What QEMU itself has complained of, on one line. */
  get complaint(): string {
    return this.errorOutput.trim().replaceAll('\n', '; ') || 'QEMU gave no reason';
  }

  /** Types on the serial console. */
  type(keys: Buffer): void {
    this.child.stdin?.write(encodeKeys(keys));
  }

  /** The guest gets no warning. A machine that has already ended keeps its ending. */
  cutPower(): Promise<Ending> {
    return this.stop('powerCut');
  }

  private stop(ending: Ending): Promise<Ending> {
    if (this.child.kill('SIGKILL')) this.ending ??= ending;
    return this.ended;
  }

  private async switchOn(): Promise<void> {
    try {
      await this.monitor.execute('qmp_capabilities');
      await this.monitor.execute('cont');
    } catch {
      await this.stop('crashed');
      throw new StartError(this.complaint);
    }
  }

  private notice({ event, data }: MonitorEvent): void {
    if (event === 'SHUTDOWN') this.ending ??= endingsByReason[data?.reason ?? ''];
    if (event === 'STOP') void this.stopIfStuck();
  }

  /** After a failure of KVM, or of the disk under the stick, QEMU would stay paused for ever. */
  private async stopIfStuck(): Promise<void> {
    const reply = await this.monitor.execute('query-status').catch(() => ({}));
    const { status } = reply as { status?: string };
    if (status !== 'internal-error' && status !== 'io-error') return;
    this.errorOutput += `QEMU stopped with an ${status}\n`;
    await this.stop('crashed');
  }
}
