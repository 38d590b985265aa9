/** What truly happened in one run, as the hardware saw it. */

import type { Sweep } from '../../machines/plans/sweep.ts';
import type { Segment } from '../../machines/schedule/segments.ts';
import { PageSet } from './page-set.ts';

export class Ledger {
  /** The sweeps that met each claimed byte exactly once, in their order. */
  readonly laps: Sweep[] = [];
  claimedBytes = 0;
  /** Wrong words that the engine reported. Those after hammering at full rate may be warnings. */
  errorCount = 0;
  provokedCount = 0;
  /** Of `errorCount`, those that the program has had a whole turn to write down. */
  settledCount = 0;
  longestJobMs = 0;
  #lap?: { name: string; met: PageSet };

  /** The segments are claimed, and do not overlap. */
  noteSweep(sweep: Sweep, number: number, segments: readonly Segment[], bytes: number): void {
    if (bytes < this.claimedBytes) {
      const name = `${number} ${JSON.stringify(sweep)}`;
      const old = this.#lap?.name === name ? this.#lap.met : undefined;
      const goesOn = old && !segments.some(({ start, end }) => old.touches([start, end]));
      const met = goesOn ? old : new PageSet();
      for (const { start, end } of segments) met.add([start, end]);
      this.#lap = { name, met };
      if (met.bytes < this.claimedBytes) return;
    }
    this.#lap = undefined;
    this.laps.push(sweep);
  }
}
