import { moveBlock } from './line';

/** Of the `shifting` pattern. Half a page is one period, so every move lands on equal data. */
const PERIOD_BYTES: u64 = 2048;

/** The way back is rotated, so that over many sweeps each line's data visits other cells. */
export function move(start: u64, end: u64): void {
  const halfBytes = (end - start) / 2;
  const middle = start + halfBytes;
  moveBlock(middle, start, halfBytes);
  if (halfBytes > PERIOD_BYTES) moveBlock(start + PERIOD_BYTES, middle, halfBytes - PERIOD_BYTES);
  moveBlock(start, end - PERIOD_BYTES, PERIOD_BYTES);
}
