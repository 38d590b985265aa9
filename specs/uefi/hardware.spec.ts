import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { createUefiClock } from '../../effects/uefi/clock.ts';
import { createUefiMemory } from '../../effects/uefi/memory.ts';
import { readMemoryMap } from '../../effects/uefi/memory-map.ts';
import { readInstructionSets } from '../../effects/uefi/processor.ts';
import { STATUS } from '../../effects/uefi/status.ts';
import { BOOT_CPU_ALONE, readTopology } from '../../effects/uefi/topology.ts';
import { createUefiWorkers } from '../../effects/uefi/workers.ts';
import { GIB, MIB, PAGE_BYTES } from '../../machines/memory/address.ts';
import { bufferOf, firmwareWith } from './fake-firmware.ts';

type Descriptor = [type: number, start: number, sizeBytes: number, attributes?: number];

function mapOf(descriptors: Descriptor[], strideBytes = 48, bits = 64) {
  const readMap = (map: Uint8Array, sizes: Uint8Array): number => {
    new Uint32Array(sizes.buffer).set([descriptors.length * strideBytes, strideBytes]);
    if (map.length < descriptors.length * strideBytes) return STATUS.bufferTooSmall;
    for (const [index, [type, start, sizeBytes, attributes = 0xf]] of descriptors.entries()) {
      const words = [type, start, 0, sizeBytes / PAGE_BYTES, attributes].map(BigInt);
      new BigUint64Array(map.buffer, index * strideBytes).set(words);
    }
    return 0;
  };
  return readMemoryMap(firmwareWith({ readMemoryMap: readMap, pointerBits: () => bits }));
}

test('the memory map comes sorted and joined, and only ordinary RAM counts as free', () => {
  const regions = mapOf([
    [7, 4 * GIB, 1024 * GIB],
    [4, MIB, MIB],
    [3, 0, MIB],
    [7, 2 * MIB, MIB, 0x800f],
    [15, 3 * MIB, MIB],
    [7, 5 * MIB, 0],
    [0x8000_0000, 6 * MIB, MIB],
  ]);
  assert.equal(regions, [
    [0, 2 * MIB, 'firmware'],
    [2 * MIB, 4 * MIB, 'special'],
    [6 * MIB, 7 * MIB, 'reserved'],
    [4 * GIB, 1028 * GIB, 'free'],
  ]);
});

test('special-purpose memory counts as free', () => {
  assert.equal(mapOf([[7, 4 * GIB, GIB, 0x4_000f]]), [[4 * GIB, 5 * GIB, 'free']]);
});

test('the 32-bit program takes nothing above 4 GiB for free', () => {
  assert.equal(
    mapOf(
      [
        [7, 3 * GIB, 2 * GIB],
        [7, 5 * GIB, GIB],
        [11, 8 * GIB, GIB],
      ],
      48,
      32,
    ),
    [
      [3 * GIB, 4 * GIB, 'free'],
      [4 * GIB, 6 * GIB, 'unreachable'],
      [8 * GIB, 9 * GIB, 'reserved'],
    ],
  );
});

test('a long map with wider descriptors is read whole', () => {
  const descriptors = Array.from({ length: 500 }, (_, at): Descriptor => [7, 2 * at * MIB, MIB]);
  assert.equal(mapOf(descriptors, 64)[499], [998 * MIB, 999 * MIB, 'free']);
});

function topologyOf(flags: number[]) {
  const readCpu = (cpu: number, information: Uint8Array): number => {
    new Uint32Array(information.buffer).set([10 * cpu, 0, flags[cpu] ?? 0, 0, 0, cpu % 2]);
    return 0;
  };
  return readTopology(firmwareWith({ countCpus: () => flags.length, readCpu }));
}

test('disabled and unhealthy CPUs are left out, but never the boot CPU', () => {
  assert.equal(topologyOf([0b110, 0b011, 0b100, 0b010]), {
    bootCpu: 1,
    processors: [
      { id: 0, apicId: 0, thread: 0 },
      { id: 1, apicId: 10, thread: 1 },
    ],
  });
  assert.is(topologyOf([0b110, 0b110]), BOOT_CPU_ALONE);
  assert.is(readTopology(firmwareWith({ countCpus: () => STATUS.notFound })), BOOT_CPU_ALONE);
});

function workersWith(startWorkers: (table: Uint8Array) => number, stopWorkers = () => 0) {
  let microseconds = 0;
  const firmware = firmwareWith({
    startWorkers,
    stopWorkers,
    elapsedMicroseconds: () => microseconds,
    idle: () => (microseconds += 10_000),
  });
  const topology = topologyOf([0b111, 0b110, 0b110]);
  return createUefiWorkers(firmware, createUefiClock(firmware), () => topology);
}

test('a CPU that never answers is given up on, and the others are used', () => {
  const workers = workersWith((table) => {
    assert.equal([...new Uint32Array(table.buffer)], [10, 1, 0, 20, 2, 0]);
    return bufferOf(table).writeUInt32LE(1, 20);
  });
  assert.equal(workers.start([0, 1, 2]), {
    started: [0, 2],
    problem: 'no answer within 5 seconds',
  });
});

test('the boot CPU needs no MP Services, and goes on alone when they refuse', () => {
  const workers = workersWith(() => STATUS.unsupported);
  assert.equal(workers.start([0]), { started: [0] });
  assert.equal(workers.start([0, 1]), {
    started: [0],
    problem: 'the firmware cannot run them in the background',
  });
});

test('tested pages are not given back while a CPU that ignored its stop may write to them', () => {
  let stopped: number = STATUS.notReady;
  const workers = workersWith(
    () => 0,
    () => stopped,
  );
  const released: number[] = [];
  const firmware = firmwareWith({ releasePages: (start) => released.push(start) });
  const memory = createUefiMemory(firmware, () => ({ listed: [] }), workers.hasStray);
  workers.stop();
  memory.release([0x1000, 0x2000]);
  stopped = 0;
  workers.start([0, 1]);
  memory.release([0x2000, 0x3000]);
  assert.equal(released, [0x2000]);
});

test('a CPU that is slow to stop is waited for', () => {
  let pollCount = 0;
  const workers = workersWith(
    () => 0,
    () => (++pollCount < 100 ? STATUS.notReady : 0),
  );
  workers.stop();
  assert.is(workers.hasStray(), false);
});

test('a wide instruction set needs both its CPUID bit and its register state', () => {
  const setsOf = (lastLeaf: number, features: number, state: number) =>
    readInstructionSets(
      firmwareWith({
        cpuid: (leaf, _, registers) =>
          new Uint32Array(registers.buffer).set(leaf === 0 ? [lastLeaf] : [0, features]),
        vectorState: () => state,
      }),
    ).join();
  assert.is(setsOf(13, 0x1_0020, 0xe7), 'sse2,avx2,avx512');
  assert.is(setsOf(13, 0x1_0020, 0x07), 'sse2,avx2');
  assert.is(setsOf(13, 0x1_0020, 0), 'sse2');
  assert.is(setsOf(13, 0, 0x07), 'sse2');
  assert.is(setsOf(5, 0x1_0020, 0xe7), 'sse2');
});

test.run();
