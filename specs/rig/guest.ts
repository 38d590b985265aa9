import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { keepFile } from '../../effects/image/keep-files.ts';
import { readStickFile, readStickFiles } from '../../effects/image/read-stick.ts';
import { LOG_NAME } from '../../effects/log/writer.ts';
import type { Ending, VirtualMachine } from '../../effects/qemu/virtual-machine.ts';
import type { GuestRam, StuckBit } from './guest-ram.ts';
import { scratchFolder } from './scratch.ts';

const POLL_MS = 100;
const KEY_HOLD_MS = 50;

/** Wider than Node's own pattern, which stops short at OVMF's `ESC[=3h`. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: escape sequences start with one.
const ESCAPE_SEQUENCE = /\x1b\[[0-?]*[@-~]/g;

/** What is left when a guest has ended. The files stay until the spec's process ends. */
export interface Outcome {
  ending: Ending;
  /** Empty when there is none. */
  log: string;
  logPath: string;
  /** The path of a copy of each file beside the program, by name. */
  files: Record<string, string>;
  serial: string;
}

/** A running machine, as someone at its keyboard and with a probe on its RAM can reach it. */
export class Guest {
  /** Everything that the console has sent, with its escape sequences. */
  rawSerial = '';
  private hasEnded = false;

  constructor(
    readonly machine: VirtualMachine,
    readonly stickPath: string,
    private readonly ram?: GuestRam,
  ) {
    machine.serial.subscribe((text) => {
      this.rawSerial += text;
    });
    void machine.ended.then(() => {
      this.hasEnded = true;
    });
  }

  get serial(): string {
    return this.rawSerial.replace(ESCAPE_SEQUENCE, '');
  }

  get log(): string {
    return readStickFile(this.stickPath, LOG_NAME)?.toString('latin1') ?? '';
  }

  /** To skip what is already there, pass `serial.length` as `from`. */
  waitForSerial(wanted: string | RegExp, from = 0): Promise<void> {
    return this.waitFor(wanted, () => this.serial.slice(from));
  }

  waitForLog(wanted: string | RegExp): Promise<void> {
    return this.waitFor(wanted, () => this.log);
  }

  /** Keys have QEMU's names, such as `s`, `ret`, `esc`, `down` and `shift-a`. */
  async press(...keys: string[]): Promise<void> {
    for (const chord of keys) {
      await this.machine.monitor.execute('send-key', {
        keys: chord.split('-').map((data) => ({ type: 'qcode', data })),
        'hold-time': KEY_HOLD_MS,
      });
      await sleep(2 * KEY_HOLD_MS);
    }
  }

  async screenshot(pngPath: string): Promise<void> {
    await this.machine.monitor.execute('screendump', { filename: resolve(pngPath), format: 'png' });
  }

  /** A command of QEMU's monitor for people, such as `xp /1gx 0x4000000` or `mce ...`. */
  async monitor(line: string): Promise<string> {
    return String(
      await this.machine.monitor.execute('human-monitor-command', { 'command-line': line }),
    );
  }

  /** Returns the function that lets the bit go. */
  holdBit(stuckBit: StuckBit): () => Promise<unknown> {
    if (!this.ram) throw new Error('Boot with `stuckBits: []` to hold a bit later');
    return this.ram.hold(stuckBit);
  }

  writeRam(address: number, bytes: Uint8Array): void {
    if (!this.ram) throw new Error('Boot with `stuckBits: []` to write to the RAM');
    this.ram.write(address, bytes);
  }

  async cutPower(): Promise<Outcome> {
    await this.machine.cutPower();
    return this.finish();
  }

  /** Waits until the guest powers off or reboots. */
  async finish(): Promise<Outcome> {
    const ending = await this.machine.ended;
    if (ending === 'crashed') throw new Error(`QEMU failed: ${this.machine.complaint}`);
    const folder = scratchFolder();
    const files = Object.fromEntries(
      readStickFiles(this.stickPath).map((file) => [file.name, keepFile(file, folder).path]),
    );
    return { ending, files, log: this.log, logPath: join(folder, LOG_NAME), serial: this.serial };
  }

  /** The end of the console and of the log, for a failure's message. */
  describe(): string {
    return `Console: ${this.serial.replace(/\s+/g, ' ').slice(-1500)}\nLog: ${this.log.slice(-1500)}`;
  }

  private async waitFor(wanted: string | RegExp, read: () => string): Promise<void> {
    const isThere = () =>
      typeof wanted === 'string' ? read().includes(wanted) : read().search(wanted) >= 0;
    while (!isThere()) {
      if (this.hasEnded) throw new Error(`The guest ended without ${wanted}\n${this.describe()}`);
      await sleep(POLL_MS);
    }
  }
}
