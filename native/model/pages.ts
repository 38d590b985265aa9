// The cells. A page gets its storage when it is first needed, so a map can be sparse and high.

import { strayed } from './host';
import { LINE_BYTES, LINE_SHIFT } from './lines';

const PAGE_SHIFT: u64 = 12;
const PAGE_BYTES: usize = 4096;
const NO_PAGE: u64 = u64.MAX_VALUE;

/** Lies just before the cells of its page. */
export class Page {
  index: u64 = 0;
  /** One bit for each line. */
  watched: u64 = 0;
  unreportedActivations: i32 = 0;
  claimed: bool = false;
}

const FRAME_BYTES: usize = LINE_BYTES + PAGE_BYTES;

// A hash table of pointers to pages, with linear probing. It is never more than half full.
let table: usize = 0;
let tableMask: u32 = 0;
let nextFrame: usize = 0;
let framesEnd: usize = 0;

let recentIndex: u64 = NO_PAGE;
let recentPage: usize = 0;

/** Must be the last to allocate. */
export function configurePages(capacity: u32): void {
  const slots: u32 = 4 << (31 - clz(capacity | 1));
  tableMask = slots - 1;
  table = heap.alloc(slots * sizeof<usize>());
  // The frames take the rest of the memory: the allocator refuses more than 1 GiB at once.
  nextFrame = heap.alloc(0);
  framesEnd = nextFrame + capacity * FRAME_BYTES;
  const missingPages = i32(framesEnd >> 16) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
}

function slotOf(index: u64): usize {
  let position = u32((index * 0x9e3779b1) >> 11);
  while (true) {
    const slot = table + (position++ & tableMask) * sizeof<usize>();
    const frame = load<usize>(slot);
    if (frame === 0 || changetype<Page>(frame).index === index) return slot;
  }
}

/** Traps when the capacity is used up. */
function providePage(address: u64): Page {
  const index = address >> PAGE_SHIFT;
  const slot = slotOf(index);
  if (load<usize>(slot) === 0) {
    if (nextFrame === framesEnd) unreachable();
    store<usize>(slot, nextFrame);
    changetype<Page>(nextFrame).index = index;
    nextFrame += FRAME_BYTES;
  }
  return changetype<Page>(load<usize>(slot));
}

export function claimedPage(address: u64): Page {
  const index = address >> PAGE_SHIFT;
  if (index !== recentIndex) {
    const frame = load<usize>(slotOf(index));
    if (frame === 0 || !changetype<Page>(frame).claimed) strayed(f64(address));
    recentIndex = index;
    recentPage = frame;
  }
  return changetype<Page>(recentPage);
}

export function cellsIn(page: Page, address: u64): usize {
  return changetype<usize>(page) + LINE_BYTES + (usize(address) & (PAGE_BYTES - 1));
}

/** Shifts count modulo 64, which is the number of lines in a page. */
export function lineBit(address: u64): u64 {
  return u64(1) << (address >> LINE_SHIFT);
}

export function cellsAt(address: f64): usize {
  return cellsIn(providePage(u64(address)), u64(address));
}

export function watchLine(address: f64): void {
  providePage(u64(address)).watched |= lineBit(u64(address));
}

export function setClaimed(start: f64, end: f64, claimed: bool): void {
  for (let address = u64(start); address < u64(end); address += PAGE_BYTES) {
    providePage(address).claimed = claimed;
  }
  recentIndex = NO_PAGE;
}
