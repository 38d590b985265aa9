import type { Timer } from '../../machines/events.ts';
import type { Clock } from '../platform.ts';

/** Deadlines that the loop polls, since the firmware has nothing to wake it. */
export class Timers {
  readonly #dueAtMs = new Map<Timer, number>();

  constructor(private readonly clock: Clock) {}

  start(timer: Timer, durationMs: number): void {
    this.#dueAtMs.set(timer, this.clock.nowMs() + durationMs);
  }

  cancel(timer: Timer): void {
    this.#dueAtMs.delete(timer);
  }

  /** Infinity when none is set. */
  untilNextMs(): number {
    return Math.max(0, Math.min(...this.#dueAtMs.values()) - this.clock.nowMs());
  }

  takeElapsed(): Timer | undefined {
    for (const [timer, dueAtMs] of this.#dueAtMs) {
      if (dueAtMs > this.clock.nowMs()) continue;
      this.cancel(timer);
      return timer;
    }
    return undefined;
  }
}
