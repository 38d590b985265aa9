// Reads a report as native/engine/layout.h lays it out.
import { hexDigits, joinHalves } from '../../machines/memory/address.ts';
import type { Mismatch, Tally } from '../../machines/results/mismatch.ts';
import type { CpuProgress, JobProgress } from './engine.ts';

const TALLY_OFFSET = 16;
const HEADER_BYTES = 72;
const CPU_BYTES = 24;
const MISMATCH_BYTES = 72;

const read32 = (view: DataView, offset: number): number => view.getUint32(offset, true);

const read64 = (view: DataView, offset: number): number =>
  joinHalves(read32(view, offset), read32(view, offset + 4));

function readDigits(view: DataView, offset: number, wordBytes: number): string {
  let digits = '';
  for (let part = 0; part < wordBytes; part += 4) {
    digits = hexDigits(read32(view, offset + part), 8) + digits;
  }
  return digits;
}

const readTally = (view: DataView, offset: number): Tally => ({
  count: read64(view, offset),
  lowestAddress: read64(view, offset + 8),
  highestAddress: read64(view, offset + 16),
  bitMask: readDigits(view, offset + 24, 8),
  totalBits: read64(view, offset + 32),
  longestRun: read64(view, offset + 40),
  fewestBits: read32(view, offset + 48),
  mostBits: read32(view, offset + 52),
});

const readCpu = (view: DataView, offset: number): CpuProgress => ({
  cpu: read32(view, offset),
  busy: read32(view, offset + 4) !== 0,
  sweptBytes: read64(view, offset + 8),
  address: read64(view, offset + 16),
});

function readMismatch(view: DataView, offset: number): Mismatch {
  const wordBytes = view.getUint16(offset + 70, true);
  return {
    cpu: view.getUint16(offset + 68, true),
    address: read64(view, offset),
    expected: readDigits(view, offset + 8, wordBytes),
    actual: readDigits(view, offset + 24, wordBytes),
    reread: readDigits(view, offset + 40, wordBytes),
    sweep: read32(view, offset + 64),
  };
}

export function decodeReport(bytes: Uint8Array): JobProgress {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const cpus = Array.from({ length: read32(view, 8) }, (_, index) =>
    readCpu(view, HEADER_BYTES + index * CPU_BYTES),
  );
  const listOffset = HEADER_BYTES + cpus.length * CPU_BYTES;
  const listed = Array.from({ length: read32(view, 12) }, (_, index) =>
    readMismatch(view, listOffset + index * MISMATCH_BYTES),
  );
  const anyUnlisted = read64(view, TALLY_OFFSET) > 0;
  return {
    finished: read32(view, 0) !== 0,
    sweepsDone: read32(view, 4),
    cpus,
    findings: anyUnlisted ? { listed, unlisted: readTally(view, TALLY_OFFSET) } : { listed },
  };
}
