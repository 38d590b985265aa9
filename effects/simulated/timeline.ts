import type { Clock, Keyboard } from '../platform.ts';
import type { Random } from './random.ts';

export const NS_PER_MS = 1e6;

export type ScriptedKey = readonly [atMs: number, key: string];

export interface TimelineOptions {
  readonly keys?: readonly ScriptedKey[];
  /** The wall clock at the start. `null` for a machine without one. */
  readonly wallSeconds?: number | null;
  /** Passing this virtual time throws, so that a run that waits for ever fails instead of hanging. */
  readonly limitMs?: number;
}

const DEFAULT_WALL_SECONDS = Date.UTC(2026, 0, 1) / 1000;

/** Virtual time as the program sees it, and the keys that arrive in it. */
export class Timeline implements Clock, Keyboard {
  #nowNs = 0;
  readonly #keys: ScriptedKey[] = [];
  readonly #options: TimelineOptions;
  readonly #random: Random;

  constructor(options: TimelineOptions, random: Random) {
    this.#options = options;
    this.#random = random;
    for (const [atMs, key] of options.keys ?? []) this.press(key, atMs);
  }

  nowNs(): number {
    return this.#nowNs;
  }

  advanceTo(timeNs: number): void {
    const { limitMs = Infinity } = this.#options;
    this.#nowNs = Math.max(this.#nowNs, Math.ceil(timeNs));
    if (this.nowMs() > limitMs) throw new Error(`The run passed its limit of ${limitMs} ms.`);
  }

  nowMs(): number {
    return Math.floor(this.#nowNs / NS_PER_MS);
  }

  wallSeconds(): number | undefined {
    const { wallSeconds = DEFAULT_WALL_SECONDS } = this.#options;
    return wallSeconds === null ? undefined : wallSeconds + Math.floor(this.nowMs() / 1000);
  }

  drawSeed(): number {
    return this.#random.word();
  }

  idle(durationMs: number): void {
    const endNs = this.#nowNs + durationMs * NS_PER_MS;
    // A key that is already waiting must not stop time for a program that is not reading keys.
    const nextKey = this.#keys.find(([atMs]) => atMs * NS_PER_MS > this.#nowNs);
    this.advanceTo(Math.min(endNs, (nextKey?.[0] ?? Infinity) * NS_PER_MS));
  }

  press(key: string, atMs = this.nowMs()): void {
    this.#keys.push([atMs, key]);
    this.#keys.sort((a, b) => a[0] - b[0]);
  }

  get keysLeft(): number {
    return this.#keys.length;
  }

  read(): string | undefined {
    const dueMs = this.#keys[0]?.[0] ?? Infinity;
    return dueMs * NS_PER_MS <= this.#nowNs ? this.#keys.shift()?.[1] : undefined;
  }
}
