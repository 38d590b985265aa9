// One set-associative, write-allocate, write-back cache that all CPUs share, so it is coherent by
// construction. A set replaces its ways in turn.

import { readDram, writeDram } from './dram';
import { LINE_BYTES, LINE_SHIFT, lineOf } from './lines';
// biome-ignore lint/style/useImportType: AssemblyScript has no `import type`.
import { Page } from './pages';

/** Lies just before the data of its line. */
class Way {
  /** The line's address with VALID set, or zero. */
  tag: u64 = 0;
  page: usize = 0;
  dirty: bool = false;
  /** In the first way of a set only: which way to replace next. */
  turn: u16 = 0;
}

const VALID: u64 = 1;
const HEADER_BYTES: usize = 16;
const WAY_BYTES: usize = HEADER_BYTES + LINE_BYTES;

let sets: usize = 0;
let setMask: usize = 0;
let setBytes: usize = 0;
let wayMask: usize = 0;

export function configureCache(cacheBytes: u32, ways: u32): void {
  const lines = cacheBytes / u32(LINE_BYTES);
  setMask = lines / ways - 1;
  setBytes = ways * WAY_BYTES;
  wayMask = ways - 1;
  sets = heap.alloc(lines * WAY_BYTES);
}

function setOf(line: u64): usize {
  return sets + (usize(line >> LINE_SHIFT) & setMask) * setBytes;
}

/** Zero on a miss. */
function find(line: u64): usize {
  const first = setOf(line);
  for (let way = first; way < first + setBytes; way += WAY_BYTES) {
    if (changetype<Way>(way).tag === (line | VALID)) return way;
  }
  return 0;
}

function evict(pointer: usize): void {
  const way = changetype<Way>(pointer);
  if (way.dirty) writeDram(changetype<Page>(way.page), way.tag ^ VALID, pointer + HEADER_BYTES);
  way.tag = 0;
  way.dirty = false;
}

function fetch(line: u64): usize {
  const found = find(line);
  if (found) return found;
  const first = setOf(line);
  const pointer = first + (changetype<Way>(first).turn++ & wayMask) * WAY_BYTES;
  evict(pointer);
  const way = changetype<Way>(pointer);
  way.page = changetype<usize>(readDram(line, pointer + HEADER_BYTES));
  way.tag = line | VALID;
  return pointer;
}

/** The cached copy of the line around an address. Valid until the next call into the cache. */
export function lineToRead(address: u64): usize {
  return fetch(lineOf(address)) + HEADER_BYTES;
}

/** As `lineToRead`, and the line will be written back. */
export function lineToWrite(address: u64): usize {
  const way = fetch(lineOf(address));
  changetype<Way>(way).dirty = true;
  return way + HEADER_BYTES;
}

export function flush(address: u64): void {
  const way = find(lineOf(address));
  if (way) evict(way);
}

export function flushCache(): void {
  const end = sets + (setMask + 1) * setBytes;
  for (let way = sets; way < end; way += WAY_BYTES) evict(way);
}
