// The kernels' wasm over plain memory, with accessors that share nothing with the native ones.
import { readFileSync } from 'node:fs';
import { chunksOf, encodeSweep, type SweepKernel } from '../../effects/engine/sweep-encoding.ts';
import { hexDigits } from '../../machines/memory/address.ts';
import type { Range } from '../../machines/memory/ranges.ts';
import type { Mismatch } from '../../machines/results/mismatch.ts';
import { buildKernelWasm } from '../../native/build/kernels.ts';
import type { Bench } from './native-bench.ts';

const module = new WebAssembly.Module(readFileSync(await buildKernelWasm()));

const digitsOf = (word: Buffer): string =>
  Buffer.from(word).reverse().toString('hex').toUpperCase();

export function wasmBench(range: Range, replacedAccessors = {}): Bench {
  const memory = Buffer.alloc(range[1] - range[0]);
  const words = new BigUint64Array(12 * 8);
  const registers = Array.from({ length: 12 }, (_, index) =>
    Buffer.from(words.buffer, index * 64, 64),
  );
  const offsetOf = (address: bigint) => Number(address) - range[0];
  const bytesAt = (address: bigint, length: number) =>
    memory.subarray(offsetOf(address), offsetOf(address) + length);
  let now = { sweep: 0, wordBytes: 4, downward: false };
  let listed: Mismatch[] = [];
  let clockNs = 0n;

  const report = (address: number, expected: string, actual: string) =>
    listed.push({ cpu: 0, address, expected, actual, reread: actual, sweep: now.sweep });
  const lanewise =
    (operation: (left: bigint, right: bigint) => bigint) =>
    (target: number, left: number, right: number) => {
      for (let lane = 0; lane < 8; lane++) {
        words[target * 8 + lane] = operation(words[left * 8 + lane], words[right * 8 + lane]);
      }
    };
  const storeLine = (address: bigint, source: number) =>
    memory.set(registers[source], offsetOf(address));

  function checkLine(address: bigint, expected: number): void {
    const line = bytesAt(address, 64);
    if (line.equals(registers[expected])) return;
    const offsets = Array.from({ length: 64 / now.wordBytes }, (_, word) => word * now.wordBytes);
    for (const offset of now.downward ? offsets.reverse() : offsets) {
      const [wanted, found] = [registers[expected], line].map((bytes) =>
        digitsOf(bytes.subarray(offset, offset + now.wordBytes)),
      );
      if (wanted !== found) report(Number(address) + offset, wanted, found);
    }
  }

  const line = {
    setWord: (target: number, lane: number, word: bigint) => words.set([word], target * 8 + lane),
    splat: (target: number, word: bigint) => words.fill(word, target * 8, target * 8 + 8),
    xor: lanewise((left, right) => left ^ right),
    and: lanewise((left, right) => left & right),
    add: lanewise((left, right) => left + right),
    checkLine,
    storeLine,
    streamLine: storeLine,
    checkWord(address: bigint, expected: number) {
      const actual = memory.readUInt32LE(offsetOf(address));
      if (actual === expected >>> 0) return;
      report(Number(address), hexDigits(expected >>> 0, 8), hexDigits(actual, 8));
    },
    storeWord: (address: bigint, word: number) => memory.writeInt32LE(word, offsetOf(address)),
    storeFourWords(address: bigint, word: number) {
      for (const offset of [0, 4, 8, 12]) memory.writeInt32LE(word, offsetOf(address) + offset);
    },
    moveBlock: (target: bigint, source: bigint, bytes: bigint) =>
      memory.set(bytesAt(source, Number(bytes)), offsetOf(target)),
    nanoseconds: () => (clockNs += 1000n),
    flushLine() {},
    prefetchLine() {},
    prefetchLineNear() {},
    touchLine() {},
    fence() {},
    ...replacedAccessors,
  };
  const kernel = new WebAssembly.Instance(module, { line }).exports.sweep as SweepKernel;

  return {
    name: 'wasm',
    read: () => Buffer.from(memory),
    write: (bytes) => memory.set(bytes),
    run(sweeps, { wordBytes = 4, streamingFill = true } = {}) {
      listed = [];
      sweeps.forEach((sweep, index) => {
        const call = encodeSweep(sweep, { instructionSet: 'sse2', streamingFill });
        now = { sweep: index, wordBytes, downward: call.downward };
        for (const [start, end] of chunksOf(call, range)) {
          const operands = call.operands.map(BigInt);
          kernel(call.kernel, BigInt(start), BigInt(end), BigInt(range[1]), ...operands);
        }
      });
      return { listed };
    },
  };
}
