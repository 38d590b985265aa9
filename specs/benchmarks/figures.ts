export interface Figure {
  readonly name: string;
  readonly threads: number;
  /** The instruction set, or the way in which a loop is written. */
  readonly variant: string;
  readonly value: number;
  readonly unit: 'GB/s' | 's';
}

export interface Ratio {
  readonly name: string;
  readonly threads: number;
  readonly against: string;
  /** Above 1, Rowcall is the faster. */
  readonly ratio: number;
  /** Absent where the ratio is only for information. */
  readonly target?: number;
  readonly holds?: boolean;
}

/** All that one run of the benchmarks finds. */
export class Figures {
  readonly #figures = new Map<string, Figure>();
  readonly ratios: Ratio[] = [];

  get all(): Figure[] {
    return [...this.#figures.values()];
  }

  /** Keeps the best of a contender's rounds: whatever disturbs one can only slow it. */
  addSpeed(name: string, threads: number, variant: string, bytesPerSecond: number): void {
    const key = JSON.stringify([name, threads, variant]);
    const value = Math.max(bytesPerSecond / 1e9, this.#figures.get(key)?.value ?? 0);
    this.#figures.set(key, { name, threads, variant, value, unit: 'GB/s' });
  }

  addTime(name: string, threads: number, variant: string, value: number): void {
    const key = JSON.stringify([name, threads, variant]);
    this.#figures.set(key, { name, threads, variant, value, unit: 's' });
  }

  /** Of the fastest variant, unless one is named. */
  speed(name: string, threads: number, variant?: string): number {
    const own = this.all.filter((figure) => figure.name === name && figure.threads === threads);
    return Math.max(
      ...own.filter((each) => (variant ?? each.variant) === each.variant).map(({ value }) => value),
    );
  }

  addRatio(name: string, threads: number, against: string, ratio: number, target?: number): void {
    const verdict = target === undefined ? {} : { target, holds: ratio >= target };
    this.ratios.push({ name, threads, against, ratio, ...verdict });
  }

  compare(name: string, threads: number, against: string, target?: number, variant?: string): void {
    const ratio = this.speed(name, threads, variant) / this.speed(against, threads);
    this.addRatio(name, threads, against, ratio, target);
  }
}
