// Writes a job as native/engine/layout.h lays it out.
import { INSTRUCTION_SETS } from '../../machines/hardware/system.ts';
import { highHalf, lowHalf } from '../../machines/memory/address.ts';
import type { Job } from './engine.ts';
import { encodeSweep } from './sweep-encoding.ts';

export const MAX_SWEEPS = 256;
export const MAX_SEGMENTS = 8192;

const HEADER_BYTES = 32;
const SWEEP_BYTES = 72;
const SEGMENT_BYTES = 32;
const UNUSED = 0;

export function encodeJob(job: Job): Uint8Array {
  const { sweeps, segments, variant } = job;
  const bytes = new Uint8Array(
    HEADER_BYTES + sweeps.length * SWEEP_BYTES + segments.length * SEGMENT_BYTES,
  );
  const view = new DataView(bytes.buffer);
  let offset = 0;
  const put32 = (value: number): void => {
    view.setUint32(offset, value, true);
    offset += 4;
  };
  const put64 = (value: number): void => {
    put32(lowHalf(value));
    put32(highHalf(value));
  };

  put32(sweeps.length);
  put32(segments.length);
  put32(job.firstSweep);
  put32(Number(job.serial));
  put32(Number(job.uncached));
  put32(job.wordBytes);
  put32(INSTRUCTION_SETS.indexOf(variant.instructionSet));
  put32(UNUSED);
  for (const sweep of sweeps) {
    const encoded = encodeSweep(sweep, variant, job.uncached);
    put32(encoded.kernel);
    put32(encoded.repeats);
    put32(Number(encoded.downward));
    put32(UNUSED);
    put64(encoded.chunkBytes);
    for (const operand of encoded.operands) put64(operand);
  }
  for (const { start, end, limit, cpu } of segments) {
    put64(start);
    put64(end);
    put64(limit);
    put32(cpu);
    put32(UNUSED);
  }
  return bytes;
}
