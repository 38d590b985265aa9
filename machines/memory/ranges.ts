/** The bytes from `start` up to, but not including, `end`. */
export type Range = readonly [start: number, end: number];

export const sizeOf = ([start, end]: Range): number => end - start;

export const totalBytes = (ranges: readonly Range[]): number =>
  ranges.reduce((sum, range) => sum + sizeOf(range), 0);

/** The parts of `ranges` that lie inside `bounds`. */
export function clip(ranges: readonly Range[], [low, high]: Range): Range[] {
  const inside: Range[] = [];
  for (const [start, end] of ranges) {
    if (Math.max(start, low) < Math.min(end, high)) {
      inside.push([Math.max(start, low), Math.min(end, high)]);
    }
  }
  return inside;
}

/** The parts of `ranges` that lie outside `hole`. */
export function without(ranges: readonly Range[], [low, high]: Range): Range[] {
  if (low >= high) return [...ranges];
  return ranges.flatMap((range) => [
    ...clip([range], [0, low]),
    ...clip([range], [high, Infinity]),
  ]);
}

/** The parts of `ranges` that lie in none of `holes`. */
export const subtract = (ranges: readonly Range[], holes: readonly Range[]): Range[] =>
  holes.reduce<Range[]>(without, [...ranges]);

/** The same bytes in ascending order, with ranges that touch or overlap joined. */
export function merge(ranges: readonly Range[]): Range[] {
  const merged: Range[] = [];
  for (const [start, end] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && start <= last[1]) merged[merged.length - 1] = [last[0], Math.max(last[1], end)];
    else if (start < end) merged.push([start, end]);
  }
  return merged;
}

/** Lays `ranges` end to end, and returns what lies between two byte offsets into them. */
export function slice(ranges: readonly Range[], [fromBytes, toBytes]: Range): Range[] {
  const parts: Range[] = [];
  let offset = 0;
  for (const range of ranges) {
    if (offset >= toBytes) break;
    parts.push(...clip([range], [range[0] + fromBytes - offset, range[0] + toBytes - offset]));
    offset += sizeOf(range);
  }
  return parts;
}

export const largest = (ranges: readonly Range[]): Range | undefined =>
  ranges.toSorted((a, b) => sizeOf(b) - sizeOf(a))[0];

/** From one list of starts and ends in turn. */
export const pairUp = (bounds: readonly number[]): Range[] =>
  bounds.flatMap((start, index) =>
    index % 2 ? [] : [[start, bounds[index + 1] ?? start] as const],
  );
