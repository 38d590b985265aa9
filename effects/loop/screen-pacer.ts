import type { Clock } from '../platform.ts';

const SHORTEST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 1000;

/** The CPU that draws also tests, and the others wait for it at the end of each sweep. */
const WORK_FOR_EACH_DRAWING = 50;

/** Redraws a few times a second, and less often where drawing is slow, as on a serial line. */
export class ScreenPacer {
  #dueAtMs = 0;

  constructor(
    private readonly clock: Clock,
    private readonly draw: () => void,
  ) {}

  drawNow(): void {
    const startedAtMs = this.clock.nowMs();
    this.draw();
    const endedAtMs = this.clock.nowMs();
    const pauseMs = (endedAtMs - startedAtMs) * WORK_FOR_EACH_DRAWING;
    this.#dueAtMs = endedAtMs + Math.min(LONGEST_PAUSE_MS, Math.max(SHORTEST_PAUSE_MS, pauseMs));
  }

  drawIfDue(): void {
    if (this.clock.nowMs() >= this.#dueAtMs) this.drawNow();
  }
}
