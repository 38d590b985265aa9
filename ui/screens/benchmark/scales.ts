/** Where results lie on a graph, in fractions of its width and height, from the lower left. */

import type { BenchmarkResult } from '../../../machines/benchmark/result.ts';
import { megabytesOf } from '../../../machines/hardware/speeds.ts';
import { formatDecimal } from '../../locales/format.ts';
import type { Locale } from '../../locales/locale.ts';
import type { Curve } from '../frame.ts';
import { formatShortSize } from './phrases.ts';

export const SPEED_DIVISIONS = 4;

const ROUND_FACTORS = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];
const LEAST_DIVISION = 0.1;

export interface Scales {
  readonly curves: readonly Curve[];
  /** Each a doubling of the one before, evenly spread from edge to edge. */
  readonly sizes: readonly string[];
  /** In MB/s, from 0 at the bottom to the top. */
  readonly speeds: readonly string[];
}

function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * (ROUND_FACTORS.find((factor) => factor * power >= value) ?? 10);
}

/** `comingSizes` keeps room for the points of a benchmark that is still being measured. */
export function scalesOf(
  locale: Locale,
  results: readonly BenchmarkResult[],
  comingSizes: readonly number[] = [],
): Scales {
  const points = results.flatMap((result) => result.points);
  const doublings = [...points.map(([size]) => size), ...comingSizes].map(Math.log2);
  const first = Math.floor(Math.min(...doublings));
  const span = Math.max(1, Math.ceil(Math.max(...doublings)) - first);
  const fastest = megabytesOf(Math.max(0, ...points.map(([, speed]) => speed)));
  const division = roundUp(Math.max(LEAST_DIVISION, fastest / SPEED_DIVISIONS));
  return {
    curves: results.map((result, series) => ({
      series,
      points: result.points.map(([size, speed]) => [
        (Math.log2(size) - first) / span,
        megabytesOf(speed) / (division * SPEED_DIVISIONS),
      ]),
      // Each in a place of its own, since curves often run together.
      numberedPoint: series % Math.max(1, result.points.length),
    })),
    sizes: Array.from({ length: span + 1 }, (_, tick) =>
      formatShortSize(locale, 2 ** (first + tick)),
    ),
    speeds: Array.from({ length: SPEED_DIVISIONS + 1 }, (_, tick) =>
      formatDecimal(locale, tick * division, 2),
    ),
  };
}
