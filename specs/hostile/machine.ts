/** The true state of the machine in one boot, which the parts of the platform share. */

import { createRandom, type Random } from '../../effects/simulated/random.ts';
import { Ledger } from './ledger.ts';
import { PageSet } from './page-set.ts';
import type { Mishaps, World } from './world.ts';

export class PowerCut extends Error {}

export class Machine {
  readonly random: Random;
  readonly held = new PageSet();
  readonly idleCpus: ReadonlySet<number>;
  startedCpus: ReadonlySet<number> = new Set();
  ledger = new Ledger();
  /** From a cut on nothing reaches the stick, and the program ends at its next turn. */
  hasPower = true;
  realMs = 0;
  /** How far the clock is off. */
  skewMs = 0;
  /** Time at work since the keyboard was last read, and the longest such. */
  deafMs = 0;
  longestDeafMs = 0;
  #turn = 0;

  constructor(
    readonly world: World,
    readonly mishaps: Mishaps,
    boot: number,
  ) {
    this.random = createRandom(world.seed * 8 + boot);
    this.idleCpus = new Set(mishaps.idleCpus);
  }

  beginTurn(): void {
    const { cut, jumps = [] } = this.mishaps;
    const turn = this.#turn++;
    if (this.hasPower) this.ledger.settledCount = this.ledger.errorCount;
    if (cut && 'turn' in cut && cut.turn === turn) this.hasPower = false;
    if (!this.hasPower) throw new PowerCut();
    for (const [at, byMs] of jumps) {
      if (at === turn) this.skewMs = Math.max(-this.realMs, this.skewMs + byMs);
    }
  }

  spend(durationMs: number): void {
    this.realMs += durationMs;
    this.deafMs += durationMs;
    this.longestDeafMs = Math.max(this.longestDeafMs, this.deafMs);
  }
}
