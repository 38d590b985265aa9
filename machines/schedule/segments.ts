import { clip, type Range, slice, totalBytes } from '../memory/ranges.ts';

/** A part of a test for one CPU: the claimed memory that lies between two addresses. */
export type Share = readonly [cpu: number, start: number, end: number];

/** Which CPU tests what, for the whole of one test. */
export interface Assignment {
  /** In ascending order of address. */
  readonly shares: readonly Share[];
  /** The shares take turns, instead of running at once. */
  readonly serial: boolean;
}

/** An unbroken run of whole pages for one CPU. */
export interface Segment {
  readonly cpu: number;
  readonly start: number;
  readonly end: number;
  /** Where the claimed range around it ends. A hammer may read as far as that. */
  readonly limit: number;
}

/**
 * The memory that a step covers. A window is a pair of byte offsets: into each share when the
 * shares run at once, and into all claimed memory when they take turns.
 */
export function segmentsOf(
  claimed: readonly Range[],
  { shares, serial }: Assignment,
  window: Range = [0, Infinity],
): Segment[] {
  const segments: Segment[] = [];
  const serialParts = serial ? slice(claimed, window) : [];
  let first = 0;
  for (const [cpu, shareStart, shareEnd] of shares) {
    // Both lists ascend, so each share looks only at the ranges that it touches.
    while ((claimed[first]?.[1] ?? Infinity) <= shareStart) first++;
    let last = first;
    while ((claimed[last]?.[0] ?? Infinity) < shareEnd) last++;
    const touched = claimed.slice(first, last);
    const parts = serial
      ? clip(serialParts, [shareStart, shareEnd])
      : slice(clip(touched, [shareStart, shareEnd]), window);
    let around = 0;
    for (const [start, end] of parts) {
      while ((touched[around]?.[1] ?? Infinity) < end) around++;
      segments.push({ cpu, start, end, limit: touched[around]?.[1] ?? end });
    }
  }
  return segments;
}

/** How far windows must go to cover everything. Shares of different nodes differ in size. */
export function spanOf(claimed: readonly Range[], assignment: Assignment): number {
  if (assignment.serial) return totalBytes(claimed);
  let share = 0;
  let shareBytes = 0;
  let longestBytes = 0;
  for (const { start, end } of segmentsOf(claimed, assignment)) {
    for (; (assignment.shares[share]?.[2] ?? Infinity) <= start; share++) shareBytes = 0;
    shareBytes += end - start;
    longestBytes = Math.max(longestBytes, shareBytes);
  }
  return longestBytes;
}
