import type { Range } from '../memory/ranges.ts';
import type { BenchmarkResult, SavedResult, Setup } from './result.ts';

export const MOST_GRAPHED = 8;

export interface Benchmark {
  readonly setup: Setup;
  /** The memory that the latest benchmark claimed. */
  readonly block?: Range;
  /** What the graph shows: the result being measured, or the saved ones that were chosen. */
  readonly graphed: readonly BenchmarkResult[];
  readonly saved: readonly SavedResult[];
  /** Files for which the list has no room. */
  readonly unlistedCount: number;
  /** Places in `saved`, in the order in which they were chosen. */
  readonly chosen: readonly number[];
}

export const INITIAL_BENCHMARK: Benchmark = {
  setup: { method: 'blockSize', access: 'read', widthBits: 64 },
  graphed: [],
  saved: [],
  unlistedCount: 0,
  chosen: [],
};

export const resultItem = (place: number): string => `result:${place}`;

/** Undefined for any other item. */
export const placeOfItem = (item = ''): number | undefined =>
  item.startsWith('result:') ? Number(item.slice('result:'.length)) : undefined;
