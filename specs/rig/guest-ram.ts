/**
 * A guest's RAM in files that the host shares, so that faults can come from outside.
 *
 * Fault model: a stuck bit returns to its value within a fraction of a millisecond of any write,
 * and no other bit is touched. Aliased ranges are two addresses for one set of cells.
 */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  openSync,
  statfsSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { escapeOption } from '../../effects/qemu/arguments.ts';
import { GIB, hexAddress, MIB } from '../../machines/memory/address.ts';
import { removeScratchFolder, scratchFolder } from './scratch.ts';

/** `bit` counts from the lowest bit of the byte at `address`, and may reach into later bytes. */
export interface StuckBit {
  address: number;
  bit: number;
  value: 0 | 1;
}

/** Whole MiB, with `first` below `second`, in memory that the firmware leaves free. */
export interface Alias {
  first: number;
  second: number;
  sizeBytes: number;
}

/** From this size up, q35 keeps 2 GiB below its PCI hole and puts the rest at 4 GiB. */
const SPLIT_FROM_BYTES = 2.75 * GIB;

function ramOffset(address: number, ramBytes: number): number {
  const lowBytes = ramBytes >= SPLIT_FROM_BYTES ? 2 * GIB : ramBytes;
  if (address < lowBytes) return address;
  const offset = address - 4 * GIB + lowBytes;
  if (address >= 4 * GIB && offset < ramBytes) return offset;
  throw new RangeError(`This guest has no RAM at ${hexAddress(address)}`);
}

export class GuestRam {
  private readonly folder: string;
  /** In order. Each is a NUMA node. */
  private readonly pieces: { start: number; end: number; path: string }[];
  private readonly releases: (() => Promise<unknown>)[] = [];

  constructor(
    private readonly ramBytes: number,
    alias?: Alias,
  ) {
    this.folder = scratchFolder(fitsInSharedMemory(ramBytes) ? '/dev/shm' : undefined);
    const twins = alias ? [alias.first, alias.second].map((at) => ramOffset(at, ramBytes)) : [];
    const edges = twins.flatMap((start) => [start, start + (alias?.sizeBytes ?? 0)]);
    const bounds = [...new Set([0, ...edges, ramBytes])];
    this.pieces = bounds.slice(1).map((end, index) => {
      const start = bounds[index];
      const path = join(this.folder, twins.includes(start) ? 'aliased' : `from-${start}`);
      writeFileSync(path, '');
      truncateSync(path, end - start);
      return { start, end, path };
    });
  }

  get qemuArguments(): string[] {
    return this.pieces.flatMap(({ start, end, path }, node) => [
      '-object',
      `memory-backend-file,id=ram${node},share=on,size=${(end - start) / MIB}M,mem-path=${escapeOption(path)}`,
      ...(this.pieces.length > 1
        ? ['-numa', `node,memdev=ram${node}`]
        : ['-machine', 'memory-backend=ram0']),
    ]);
  }

  /** Changes bytes once, behind the guest's back. They must lie in one piece. */
  write(address: number, bytes: Uint8Array): void {
    const { path, offset } = this.locate(address);
    const file = openSync(path, 'r+');
    writeSync(file, bytes, 0, bytes.length, offset);
    closeSync(file);
  }

  private locate(address: number): { path: string; offset: number } {
    const offset = ramOffset(address, this.ramBytes);
    const [{ start, path }] = this.pieces.filter(({ end }) => offset < end);
    return { path, offset: offset - start };
  }

  /** Returns the function that lets the bit go. */
  hold({ address, bit, value }: StuckBit): () => Promise<unknown> {
    const { path, offset } = this.locate(address + Math.floor(bit / 8));
    const holder = spawn(holderProgram(), [path, offset, bit % 8, value].map(String), {
      stdio: ['pipe', 'inherit', 'inherit'],
    });
    const ended = once(holder, 'close');
    const release = async () => {
      holder.stdin.destroy();
      const [status] = await ended;
      if (status !== 0) throw new Error(`The bit at ${hexAddress(address)} was not held`);
    };
    this.releases.push(release);
    return release;
  }

  async dispose(): Promise<void> {
    await Promise.all(this.releases.map((release) => release()));
    removeScratchFolder(this.folder);
  }
}

/** On a disk, the kernel would keep writing the guest's RAM back. Containers have little here. */
function fitsInSharedMemory(sizeBytes: number): boolean {
  if (!existsSync('/dev/shm')) return false;
  const { bavail, bsize } = statfsSync('/dev/shm');
  return bavail * bsize > sizeBytes;
}

let holderPath: string | undefined;

function holderProgram(): string {
  if (holderPath) return holderPath;
  const source = fileURLToPath(new URL('hold-bit.c', import.meta.url));
  const path = join(scratchFolder(), 'hold-bit');
  execFileSync('gcc', ['-O2', '-Wall', '-Wextra', '-Werror', '-o', path, source]);
  holderPath = path;
  return path;
}
