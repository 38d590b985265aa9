// Banks with one open row each. Consecutive rows' worth of addresses go to consecutive banks, and
// the low bits of the row number may be XORed into the bank number, as many controllers do.

import { noiseNs, spend } from './clock';
import { activated, readWatched, sampled, writeWatched } from './host';
import { copyLine } from './lines';
// biome-ignore lint/style/useImportType: AssemblyScript has no `import type`.
import { cellsIn, claimedPage, lineBit, Page } from './pages';

const ROW_HIT_NS: u32 = 15;
// With noise and a flush, about 53 ns for each activation: 1.2 million in 64 ms.
const ROW_CONFLICT_NS: u32 = 46;
const ACTIVATIONS_PER_REPORT: i32 = 128;

let columnBits: u64 = 0;
let bankBits: u64 = 0;
let bankMask: u64 = 0;
let bankXorMask: u64 = 0;
/** For each bank, its open row plus one. */
let openRows: usize = 0;
let watchesAllLines = false;
let watchesActivations = false;
let readsUntilSample: i32 = 1;

export function configureDram(rowBytes: u32, banks: u32, xorBanks: bool): void {
  columnBits = ctz(rowBytes);
  bankBits = ctz(banks);
  bankMask = banks - 1;
  bankXorMask = xorBanks ? bankMask : 0;
  openRows = heap.alloc(banks * sizeof<u64>());
}

export function watchAllLines(): void {
  watchesAllLines = true;
}

export function watchActivations(): void {
  watchesActivations = true;
}

function openRow(page: Page, address: u64): void {
  const row = address >> (columnBits + bankBits);
  const bank = ((address >> columnBits) ^ (row & bankXorMask)) & bankMask;
  const buffer = openRows + usize(bank) * sizeof<u64>();
  if (load<u64>(buffer) === row + 1) {
    spend(ROW_HIT_NS + noiseNs());
    return;
  }
  store<u64>(buffer, row + 1);
  spend(ROW_CONFLICT_NS + noiseNs());
  if (watchesActivations && ++page.unreportedActivations === ACTIVATIONS_PER_REPORT) {
    page.unreportedActivations = 0;
    activated(f64(address), ACTIVATIONS_PER_REPORT);
  }
}

function isWatched(page: Page, address: u64): bool {
  return watchesAllLines || (page.watched & lineBit(address)) !== 0;
}

export function readDram(line: u64, target: usize): Page {
  const page = claimedPage(line);
  openRow(page, line);
  if (isWatched(page, line)) readWatched(f64(line), target);
  else copyLine(target, cellsIn(page, line));
  if (--readsUntilSample === 0) readsUntilSample = sampled(target);
  return page;
}

export function writeDram(page: Page, line: u64, source: usize): void {
  openRow(page, line);
  if (isWatched(page, line)) writeWatched(f64(line), source);
  else copyLine(cellsIn(page, line), source);
}
