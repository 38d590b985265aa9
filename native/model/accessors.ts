// The memory half of native/kernels/line.ts. Accesses complete in order, one at a time.

import { flush, lineToRead, lineToWrite } from './cache';
import { spend } from './clock';
import { writeDram } from './dram';
import { mismatched } from './host';
import { copyLine, LINE_BYTES, linesDiffer, offsetInLine } from './lines';
import { claimedPage } from './pages';
import { register } from './registers';

const INSTRUCTION_NS: u32 = 1;
const CLOCK_READ_NS: u32 = 10;

const EXPECTED_WORD = memory.data(sizeof<u32>(), 16);
const HELD_LINE = memory.data(i32(LINE_BYTES), 16);

let uncached = false;

export function setUncached(value: bool): void {
  uncached = value;
}

function complete(address: u64): void {
  spend(INSTRUCTION_NS);
  if (uncached) flush(address);
}

function report(address: u64, bytes: i32, expected: usize, line: usize): void {
  const offset = offsetInLine(address);
  copyLine(HELD_LINE, line);
  flush(address);
  mismatched(f64(address), bytes, expected, HELD_LINE + offset, lineToRead(address) + offset);
}

export function checkLine(address: u64, expected: i32): void {
  const line = lineToRead(address);
  if (linesDiffer(line, register(expected))) {
    report(address, i32(LINE_BYTES), register(expected), line);
  }
  complete(address);
}

export function checkWord(address: u64, expected: u32): void {
  const line = lineToRead(address);
  if (load<u32>(line + offsetInLine(address)) !== expected) {
    store<u32>(EXPECTED_WORD, expected);
    report(address, sizeof<u32>(), EXPECTED_WORD, line);
  }
  complete(address);
}

export function touchLine(address: u64): void {
  lineToRead(address);
  complete(address);
}

export function storeLine(address: u64, source: i32): void {
  copyLine(lineToWrite(address), register(source));
  complete(address);
}

export function streamLine(address: u64, source: i32): void {
  flush(address);
  writeDram(claimedPage(address), address, register(source));
}

export function storeWord(address: u64, word: u32): void {
  store<u32>(lineToWrite(address) + offsetInLine(address), word);
  complete(address);
}

export function storeFourWords(address: u64, word: u32): void {
  if (offsetInLine(address) + sizeof<v128>() > LINE_BYTES) {
    for (let index: u64 = 0; index < 4; index++) storeWord(address + index * sizeof<u32>(), word);
    return;
  }
  v128.store(lineToWrite(address) + offsetInLine(address), i32x4.splat(word));
  complete(address);
}

export function moveBlock(target: u64, source: u64, bytes: u64): void {
  for (let offset: u64 = 0; offset < bytes; offset += LINE_BYTES) {
    copyLine(HELD_LINE, lineToRead(source + offset));
    complete(source + offset);
    copyLine(lineToWrite(target + offset), HELD_LINE);
    complete(target + offset);
  }
}

export function flushLine(address: u64): void {
  flush(address);
  spend(INSTRUCTION_NS);
}

/** A processor may ignore the hint, and this one does. */
export function prefetchLine(_address: u64): void {}

export function prefetchLineNear(_address: u64): void {}

export function fence(): void {
  spend(INSTRUCTION_NS);
}

export function nanoseconds(): u64 {
  return spend(CLOCK_READ_NS);
}
