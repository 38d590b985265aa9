import type { Exit } from '../machines/events.ts';
import type { HeapUse, SystemInfo } from '../machines/hardware/system.ts';
import type { Range } from '../machines/memory/ranges.ts';
import type { Region } from '../machines/memory/regions.ts';
import type { Findings } from '../machines/results/mismatch.ts';
import type { Meter } from './benchmark/meter.ts';
import type { Engine } from './engine/engine.ts';
import type { Hardware } from './hardware/hardware.ts';
import type { Network } from './network/network.ts';

export interface Clock {
  /** Milliseconds since the program started. Never goes back. */
  nowMs(): number;
  /** The local date and time, as seconds since 1970 with no time zone. Undefined without a clock. */
  wallSeconds(): number | undefined;
  /** An unsigned 32-bit number that differs from run to run. */
  drawSeed(): number;
  /** Rests for about this long. May return early when a key is waiting. */
  idle(durationMs: number): void;
}

/**
 * The program's own folder. Names use `/`. A failure throws an Error whose message is the cause in
 * plain words, such as "the disk is full".
 */
export interface Files {
  /** Undefined when there is no such file. */
  size(name: string): number | undefined;
  /** At most `lengthBytes`; fewer at the end of the file. */
  read(name: string, offsetBytes: number, lengthBytes: number): Uint8Array;
  /** Creates or replaces the file. It is on the medium when this returns. */
  write(name: string, bytes: Uint8Array): void;
  /** Creates or extends the file. It is on the medium when this returns. */
  append(name: string, bytes: Uint8Array): void;
  /** The names of the files directly in a folder, in any order. None if it does not exist. */
  list?(folder: string): string[];
}

export interface Memory {
  /** Free memory that must stay free for the platform's own use. */
  readonly reserveBytes: number;
  map(): Region[];
  /** Takes exactly these pages, or nothing. */
  claim(range: Range): boolean;
  release(range: Range): void;
  /** Marks exactly these free pages as unusable for whatever boots next, or nothing. */
  fence?(range: Range): boolean;
  /** What the test of the program's own heap found, before it moved in. */
  startupFindings(): Findings;
  /** Only where the heap has a fixed size. */
  heap?(): HeapUse;
}

export interface Cpus {
  /**
   * Makes these CPUs ready for the engine, with a bounded wait. The boot CPU never fails. With
   * `sliceMs`, the others run only inside the engine's `work`, for that long at a time.
   */
  start(ids: readonly number[]): { started: number[]; problem?: string; sliceMs?: number };
  stop(): void;
}

export interface Keyboard {
  /** The next key, without waiting: a character, or a web name such as `Enter` or `ArrowUp`. */
  read(): string | undefined;
}

/** Everything that differs between the firmware, Linux and the simulator. */
export interface Platform {
  readonly kind: 'uefi' | 'linux' | 'simulated';
  readonly bits: 32 | 64;
  readonly clock: Clock;
  readonly files: Files;
  /** Set when the program came from a TFTP server, which then takes the place of `files`. */
  readonly network?: Network;
  readonly memory: Memory;
  readonly cpus: Cpus;
  readonly engine: Engine;
  readonly keyboard: Keyboard;
  readonly meter?: Meter;
  /** Absent where an operating system owns the devices. */
  readonly hardware?: Hardware;
  /** From now on each mismatch fills the record at the physical address that this returns. */
  armTrigger?(): number;
  /** With `multiprocessor` off, the firmware's MP Services are not called at all. */
  probe(multiprocessor: boolean): SystemInfo;
  /** Unless the machine reboots or powers off, it returns, and the session ends. */
  exit(exit: Exit): void;
}
