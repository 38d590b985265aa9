import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeSrat } from '../../effects/hardware/acpi/srat.ts';
import { GIB, MIB, PAGE_BYTES } from '../../machines/memory/address.ts';
import { assign } from '../../machines/schedule/shares.ts';

const upTo = (length: number) => Array.from({ length }, (_, index) => index);

const sharesOf = (claimed, cpus, nodes) =>
  assign(claimed, { mode: 'PARALLEL', cpus, nodes, oneCpu: false, testsBefore: 0 }).shares;

test("each node's memory goes to all of its own CPUs and to no other", () => {
  const anyNode = fc.record({
    cpuCount: fc.integer({ min: 1, max: 16 }),
    sizeMiB: fc.integer({ min: 1, max: 2 ** 20 }),
  });
  const property = fc.property(fc.array(anyNode, { minLength: 2, maxLength: 8 }), (sizes) => {
    // CPU numbers alternate between the nodes, and each node has memory on both sides of the rest.
    const nodes = sizes.map(({ cpuCount, sizeMiB }, id) => ({
      id,
      cpus: upTo(cpuCount).map((place) => place * sizes.length + id),
      ranges: [id + 1, 20 - id].map((place) => [place * 2 ** 41, place * 2 ** 41 + sizeMiB * MIB]),
    }));
    const claimed = nodes.flatMap(({ ranges }) => ranges).sort((a, b) => a[0] - b[0]);
    const shares = sharesOf(
      claimed,
      nodes.flatMap(({ cpus }) => cpus),
      nodes,
    );
    for (const { cpus, ranges } of nodes) {
      const inside = shares.filter(([, start, end]) =>
        ranges.some(([low, high]) => start < high && end > low),
      );
      assert.equal([...new Set(inside.map(([cpu]) => cpu))], cpus);
    }
  });
  fc.assert(property, { seed: 86 });
});

test('memory without a CPU goes to all, and a CPU without memory helps the busiest node', () => {
  const nodes = [
    { id: 0, cpus: [0], ranges: [[0, GIB]] },
    { id: 1, cpus: [1], ranges: [[GIB, 5 * GIB]] },
    { id: 2, cpus: [7], ranges: [[5 * GIB, 6 * GIB]] },
  ];
  const inGiB = ([cpu, start, end]) => `${cpu}: ${start / GIB}-${end / GIB}`;
  assert.is(
    sharesOf([[0, 8 * GIB]], [0, 1, 2], nodes)
      .map(inGiB)
      .join(', '),
    '0: 0-1, 1: 1-3, 2: 3-5, 0: 5-6, 1: 6-7, 2: 7-8',
  );
});

test('nodes that interleave too finely for the engine are ignored', () => {
  const stripeBytes = 64 * PAGE_BYTES;
  const nodes = [0, 1].map((id) => ({
    id,
    cpus: upTo(32).map((cpu) => 32 * id + cpu),
    ranges: upTo(256).map((place) =>
      [2 * place + id, 2 * place + id + 1].map((edge) => edge * stripeBytes),
    ),
  }));
  const claimed = [[0, 512 * stripeBytes]];
  assert.equal(sharesOf(claimed, upTo(64), nodes), sharesOf(claimed, upTo(64), []));
});

function entry(type: number, length: number, fields: Record<number, number>): Buffer {
  const bytes = Buffer.alloc(length);
  bytes.set([type, length]);
  for (const [offset, value] of Object.entries(fields)) bytes.writeUInt32LE(value, Number(offset));
  return bytes;
}

const ENTRIES = [
  // An APIC entry has its node's lowest byte and its APIC ID side by side, and the upper bytes apart.
  entry(0, 16, { 2: 0x0402, 4: 1, 8: 0x100 }),
  entry(0, 16, { 2: 0x0503, 4: 0 }),
  entry(2, 24, { 4: 3, 8: 300, 12: 1 }),
  entry(2, 24, { 4: 9, 8: 999, 12: 1 }),
  entry(5, 32, {}),
  entry(1, 40, { 2: 0x102, 16: 2 * GIB, 28: 1 }),
  entry(1, 40, { 2: 3, 12: 1, 20: 2, 28: 1 }),
  entry(1, 40, { 2: 3, 12: 9, 20: 2, 28: 0 }),
];
const PROCESSORS = [4, 5, 300].map((apicId, id) => ({ id, apicId }));
const sratOf = (revision: number, entries = ENTRIES) =>
  Buffer.concat([Buffer.alloc(48).fill(revision, 8, 9), ...entries]);

test('the SRAT gives its enabled CPUs and memory, by node', () => {
  assert.equal(decodeSrat(sratOf(3), PROCESSORS), [
    { id: 3, cpus: [2], ranges: [[4 * GIB, 12 * GIB]] },
    { id: 0x102, cpus: [0], ranges: [[0, 2 * GIB]] },
  ]);
  assert.equal(
    decodeSrat(sratOf(1), PROCESSORS).map(({ id }) => id),
    [2, 3],
  );
});

test('an SRAT that is cut short, never ends or has one node gives no nodes', () => {
  assert.is(decodeSrat(sratOf(3).subarray(0, -1), PROCESSORS), undefined);
  assert.is(decodeSrat(sratOf(3, [...ENTRIES, Buffer.alloc(16)]), PROCESSORS), undefined);
  assert.is(decodeSrat(sratOf(3, ENTRIES.slice(0, 2)), PROCESSORS), undefined);
});

test.run();
