import type { Processor } from '../hardware/hardware.ts';
import type { Firmware, Result } from './firmware.ts';
import { STATUS } from './status.ts';

/** An INSTRUCTION_KIND of Instructions.h. */
const KIND = { cpuid: 0, readMsr: 1, writeMsr: 2 } as const;

/** Many times the longest burst, which is a hammer's. */
const ANSWER_TIMEOUT_MS = 500;

function createProcessor(execute: (instruction: Uint8Array) => Result): Processor {
  const words = new Uint32Array(5);
  const bytes = new Uint8Array(words.buffer);
  const word = (index: number): number => words[index] ?? 0;
  function ran(kind: number, eax: number, ecx: number, edx = 0): boolean {
    words.set([kind, eax, 0, ecx, edx]);
    return execute(bytes) >= 0;
  }
  return {
    cpuid: (leaf, subleaf = 0) =>
      ran(KIND.cpuid, leaf, subleaf) ? [word(1), word(2), word(3), word(4)] : [0, 0, 0, 0],
    readMsr: (index) =>
      ran(KIND.readMsr, 0, index) ? (BigInt(word(4)) << 32n) | BigInt(word(1)) : undefined,
    writeMsr: (index, value) =>
      ran(KIND.writeMsr, Number(value & 0xffff_ffffn), index, Number(value >> 32n)),
  };
}

export const createBootProcessor = (firmware: Firmware): Processor =>
  createProcessor((instruction) => firmware.execute(instruction));

/** Once it has missed an answer it is asked no more, so a hung CPU costs its caller one wait. */
export function reachWorker(firmware: Firmware, cpu: number): Processor | undefined {
  let answers = true;
  const processor = createProcessor((instruction) => {
    if (!answers) return STATUS.timeout;
    const result = firmware.executeOn(cpu, instruction, ANSWER_TIMEOUT_MS);
    answers = result >= 0 || result === STATUS.unsupported;
    return result;
  });
  processor.cpuid(0);
  return answers ? processor : undefined;
}
