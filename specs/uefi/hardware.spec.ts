import { test } from 'uvu';
import * as assert from 'uvu/assert';
import type { Processor } from '../../effects/hardware/hardware.ts';
import { createUefiClock } from '../../effects/uefi/clock.ts';
import type { Firmware } from '../../effects/uefi/firmware.ts';
import { createUefiMemory } from '../../effects/uefi/memory.ts';
import { readMemoryMap } from '../../effects/uefi/memory-map.ts';
import { readInstructionSets } from '../../effects/uefi/processor.ts';
import { STATUS } from '../../effects/uefi/status.ts';
import { BOOT_CPU_ALONE, readTopology } from '../../effects/uefi/topology.ts';
import { createUefiWorkers } from '../../effects/uefi/workers.ts';
import { GIB, MIB, PAGE_BYTES } from '../../machines/memory/address.ts';
import { firmwareWith } from './fake-firmware.ts';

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

/** Three CPUs. Those of `waking` answer a call, and a blocking call takes `overheadMs`. */
function workersWith(functions: Partial<Firmware>, { waking = [1, 2], overheadMs = 1 } = {}) {
  let microseconds = 0;
  let table = new Uint32Array();
  function wake(): number {
    for (const cpu of waking) table[table.indexOf(10 * cpu) + 2] = 1;
    return 0;
  }
  const firmware = firmwareWith({
    enlistWorkers(rows) {
      table = new Uint32Array(rows.buffer);
      return 0;
    },
    startWorkers: wake,
    stopWorkers: () => 0,
    elapsedMicroseconds: () => microseconds,
    idle: () => (microseconds += 10_000),
    ...functions,
    runWorkers(sliceMs, timeoutMicroseconds) {
      microseconds += 1000 * (sliceMs + overheadMs);
      return functions.runWorkers?.(sliceMs, timeoutMicroseconds) ?? wake();
    },
  });
  const topology = topologyOf([0b111, 0b110, 0b110]);
  return createUefiWorkers(firmware, createUefiClock(firmware), () => topology);
}

test('a CPU that never answers is given up on, and the others are used', () => {
  assert.equal(workersWith({}, { waking: [2] }).start([0, 1, 2]), {
    started: [0, 2],
    problem: 'no answer within 5 seconds',
  });
});

test('the boot CPU needs no MP Services, and goes on alone when they refuse', () => {
  const workers = workersWith({ startWorkers: () => STATUS.notReady });
  assert.equal(workers.start([0]), { started: [0] });
  assert.equal(workers.start([0, 1]), {
    started: [0],
    problem: 'the firmware says that they are busy',
  });
});

const NO_BACKGROUND = { startWorkers: () => STATUS.unsupported };

test('without a background the CPUs work in slices, longer ones where the firmware is slow', () => {
  const start = (overheadMs: number) => workersWith(NO_BACKGROUND, { overheadMs }).start([0, 1, 2]);
  assert.equal(
    [1, 10, 100].map(start),
    [20, 40, 250].map((sliceMs) => ({ started: [0, 1, 2], sliceMs })),
  );
  assert.equal(start(1000), { started: [0], problem: 'the firmware takes too long to wake them' });
});

test('the boot CPU goes on alone when a CPU would hold up every slice', () => {
  const workers = workersWith({ ...NO_BACKGROUND, runWorkers: () => STATUS.timeout });
  assert.equal(workers.start([0, 1, 2]), { started: [0], problem: 'it took too long' });
});

test('slices alternate with the boot CPU while the others have work, until two in a row are late', () => {
  const turns: string[] = [];
  let awaitsOthers: 0 | 1 = 0;
  let result: number | undefined;
  const workers = workersWith({
    ...NO_BACKGROUND,
    engineWork: () => turns.push('waiting'),
    engineWorkWithoutWaiting: () => turns.push('boot'),
    engineAwaitsOthers: () => awaitsOthers,
    runWorkers() {
      turns.push('others');
      return result;
    },
  });
  function turnsOf(budgetMs: number): string {
    turns.length = 0;
    workers.work(budgetMs);
    return turns.join();
  }
  workers.start([0, 1, 2]);
  assert.is(turnsOf(30), 'boot');
  awaitsOthers = 1;
  assert.equal([turnsOf(0), turnsOf(30)], ['boot,others', 'boot,others,boot,others']);
  result = STATUS.timeout;
  assert.equal([0, 0, 0].map(turnsOf), ['boot,others', 'boot,others', 'boot']);
  workers.stop();
  assert.is(turnsOf(30), 'waiting');
});

test('tested pages are not given back while a CPU that ignored its stop may write to them', () => {
  let stopped: number = STATUS.notReady;
  const workers = workersWith({ stopWorkers: () => stopped });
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
  const workers = workersWith({ stopWorkers: () => (++pollCount < 100 ? STATUS.notReady : 0) });
  workers.stop();
  assert.is(workers.hasStray(), false);
});

test('a wide instruction set needs both its CPUID bit and its register state', () => {
  const setsOf = (lastLeaf: number, features: number, state: number) =>
    readInstructionSets(
      { cpuid: (leaf) => (leaf === 0 ? [lastLeaf] : [0, features]) } as Processor,
      state,
    ).join();
  assert.is(setsOf(13, 0x1_0020, 0xe7), 'sse2,avx2,avx512');
  assert.is(setsOf(13, 0x1_0020, 0x07), 'sse2,avx2');
  assert.is(setsOf(13, 0x1_0020, 0), 'sse2');
  assert.is(setsOf(13, 0, 0x07), 'sse2');
  assert.is(setsOf(5, 0x1_0020, 0xe7), 'sse2');
});

test.run();
