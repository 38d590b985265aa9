import { type FSWatcher, watch } from 'node:fs';
import { opendir } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import type { Fleet } from './fleet.ts';

/** An upload is many writes, and a rack's uploads come together. */
const GATHER_MS = 100;
const MOST_GATHERED_NAMES = 10_000;
const UNWATCHED_RESCAN_MS = 2000;
/** However large the folder, rescans take at most a twentieth of the time. */
const REST_FOR_EACH_SCAN_MS = 19;
const NAMES_AT_A_TIME = 256;

/**
 * Tells the fleet of each file that the system says has changed. Rescans find deleted boots, and
 * what the system keeps quiet about: writes over a network share, or more than its queue holds.
 */
export class FolderWatch {
  readonly #names = new Set<string>();
  #watcher?: FSWatcher;
  #gatherTimer?: NodeJS.Timeout;
  #rescanTimer?: NodeJS.Timeout;
  #closed = false;

  constructor(
    private readonly fleet: Fleet,
    private readonly rescanMs: number,
  ) {}

  /** Resolves after one scan, and goes on until closed. */
  async scan(): Promise<void> {
    clearTimeout(this.#rescanTimer);
    const startMs = performance.now();
    this.#watchAfresh();
    this.fleet.publish(await this.#readFolder());
    if (this.#closed) return;
    const wantedMs = this.#watcher ? this.rescanMs : Math.min(this.rescanMs, UNWATCHED_RESCAN_MS);
    const restMs = Math.max(wantedMs, (performance.now() - startMs) * REST_FOR_EACH_SCAN_MS);
    this.#rescanTimer = setTimeout(() => this.scan(), restMs);
  }

  close(): void {
    this.#closed = true;
    this.#watcher?.close();
    clearTimeout(this.#gatherTimer);
    clearTimeout(this.#rescanTimer);
  }

  /** A watch stays with a folder that was moved away, and never sees the one put in its place. */
  #watchAfresh(): void {
    this.#watcher?.close();
    try {
      const watcher = watch(this.fleet.folder, (_, name) => name && this.#gather(name));
      this.#watcher = watcher.on('error', () => watcher.close());
    } catch {
      this.#watcher = undefined;
    }
  }

  #gather(name: string): void {
    this.#names.add(name);
    if (this.#names.size >= MOST_GATHERED_NAMES) this.#handOver();
    else this.#gatherTimer ??= setTimeout(() => this.#handOver(), GATHER_MS);
  }

  #handOver(): void {
    clearTimeout(this.#gatherTimer);
    this.#gatherTimer = undefined;
    for (const name of this.#names) this.fleet.notice(name);
    this.#names.clear();
    this.fleet.publish();
  }

  /** Returns what kept it from reading the folder, and then forgets nothing. */
  async #readFolder(): Promise<string | null> {
    const unseen = new Set(this.fleet.rows.keys());
    let count = 0;
    try {
      for await (const { name } of await opendir(this.fleet.folder, {
        bufferSize: NAMES_AT_A_TIME,
      })) {
        unseen.delete(this.fleet.notice(name) ?? '');
        if (++count % NAMES_AT_A_TIME === 0) await setImmediate();
      }
    } catch (error) {
      return `The upload folder cannot be read (${(error as NodeJS.ErrnoException).code}).`;
    }
    for (const id of unseen) this.fleet.forget(id);
    return null;
  }
}
