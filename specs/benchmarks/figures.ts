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
  /** The median of `pairs`. Above 1, Rowcall is the faster. */
  readonly ratio: number;
  readonly pairs: readonly number[];
  /** Absent where the ratio is only for information. */
  readonly target?: number;
  readonly holds?: boolean;
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((left, right) => left - right);
  const middle = (sorted.length - 1) / 2;
  return (
    ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2
  );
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

  /**
   * Each of `pairs` is the ratio of two measurements taken one straight after the other. The speed
   * of shared memory drifts within seconds, so the best figures of two contenders do not compare.
   */
  addRatio(name: string, threads: number, against: string, pairs: number[], target?: number): void {
    const ratio = median(pairs);
    const verdict = target === undefined ? {} : { target, holds: ratio >= target };
    this.ratios.push({ name, threads, against, ratio, pairs, ...verdict });
  }
}
