import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { INSTRUCTION_SETS } from '../../machines/hardware/system.ts';
import { LINE_BYTES, PAGE_BYTES } from '../../machines/memory/address.ts';
import { type Range, sizeOf } from '../../machines/memory/ranges.ts';
import type { Pattern, Sweep, WordBytes } from '../../machines/plans/sweep.ts';
import { wrongBits } from '../../machines/results/tally.ts';
import { type Bench, nativeBench, readMemory, runner } from './native-bench.ts';
import { wasmBench } from './wasm-bench.ts';

// Both ends lie in the middle of a pair of pages, which the stress kernel treats apart.
const start = runner.memory[0] + PAGE_BYTES;
const range: Range = [start, start + 32 * PAGE_BYTES];

const wasm = wasmBench(range);
const natives = runner.instructionSets.map((set) => nativeBench(set, range));
for (const set of INSTRUCTION_SETS.filter((set) => !runner.instructionSets.includes(set))) {
  console.log(`Left out: this CPU has no ${set}`);
}

/** Runs the sweeps from the same memory on every build, and returns what all of them gave. */
function onEveryBuild(before: Buffer, ...call: Parameters<Bench['run']>) {
  const [reference, ...others] = [wasm, ...natives].map((bench) => {
    bench.write(before);
    return { name: bench.name, findings: bench.run(...call), memory: bench.read() };
  });
  for (const { name, findings, memory } of others) {
    assert.equal(findings, reference.findings, `${name} reports what the wasm does`);
    assert.ok(memory.equals(reference.memory), `${name} leaves what the wasm does`);
  }
  return reference;
}

const JUNK = Buffer.alloc(sizeOf(range), 'junk!');
const solid: Pattern = { kind: 'solid', value: 0x80c0ffee };
const toggle: Pattern = { kind: 'toggle', value: 0x5a5a0ff0 };
const shifting: Pattern = { kind: 'shifting', value: 29 };
const stripes: Pattern = { kind: 'stripes', value: 3 };
const random: Pattern = { kind: 'random', value: 0xfedcba98 };
const PATTERNS: Pattern[] = [
  solid,
  toggle,
  { kind: 'address', value: 0 },
  { kind: 'rotating', value: 31 },
  shifting,
  stripes,
  random,
];
const fill = (pattern: Pattern): Sweep => ({ kind: 'fill', pattern });
const check = (pattern: Pattern): Sweep => ({ kind: 'check', pattern });

for (const pattern of [
  ...PATTERNS,
  ...[0, 5, 6, 8].map((value): Pattern => ({ kind: 'stripes', value })),
]) {
  test(`every build writes the same ${pattern.kind} ${pattern.value}, and then its complement`, () => {
    const plain = onEveryBuild(JUNK, [fill(pattern)], { streamingFill: false }).memory;
    const complement = onEveryBuild(JUNK, [fill({ ...pattern, inverted: true })]).memory;
    assert.ok(plain.every((byte, index) => (byte ^ complement[index]) === 0xff));
    const inverted = onEveryBuild(plain, [{ kind: 'invert', pattern, direction: 'down' }]);
    assert.ok(inverted.memory.equals(complement));
  });
}

test('each word of the address pattern holds its address', () => {
  const { memory } = onEveryBuild(JUNK, [fill({ kind: 'address', value: 0 })]);
  for (let offset = 0; offset < memory.length; offset += 8) {
    assert.is(Number(memory.readBigUInt64LE(offset)), start + offset);
  }
});

test('every build walks the same address bits', () => {
  const { findings, memory } = onEveryBuild(JUNK, [{ kind: 'walk' }]);
  assert.equal(findings.listed, []);
  assert.not(memory.equals(JUNK));
});

test('a block move carries a flipped bit along, and the check finds its copies', () => {
  const { memory } = onEveryBuild(JUNK, [fill(shifting)]);
  const sweeps: Sweep[] = [{ kind: 'move' }, check(shifting)];
  assert.equal(onEveryBuild(memory, sweeps).findings.listed, []);
  for (const offset of [0, memory.length / 2 - 4]) {
    const { listed } = onEveryBuild(flipped(memory, [offset * 8 + 31]), sweeps).findings;
    assert.equal(listed.map(wrongBits), [1n << 31n, 1n << 31n]);
  }
});

/** A bit is numbered from the start of the range. */
function flipped(memory: Buffer, bits: readonly number[]): Buffer {
  const copy = Buffer.from(memory);
  for (const bit of bits) copy[bit >> 3] ^= 1 << (bit & 7);
  return copy;
}

interface Case {
  readonly prepare: Sweep[];
  readonly sweep: Sweep;
  readonly wordBytes?: WordBytes;
  /** Whether the sweep checks the 32-bit word at this address. */
  readonly checks?: (address: number) => boolean;
}

const WIDTHS = [4, 8, 16] as const;

const CASES: Case[] = [
  ...PATTERNS.flatMap((pattern, index) => {
    const sweeps: Sweep[] = [
      check(pattern),
      { kind: 'invert', pattern, direction: 'up', ...(index % 2 === 0 && { ordered: true }) },
      { kind: 'invert', pattern, direction: 'down', ...(index % 2 === 1 && { ordered: true }) },
      { kind: 'replace', pattern, next: [solid, stripes, random][index % 3] },
    ];
    // Over the patterns, each kernel meets each width.
    return sweeps.map((sweep, turn) => ({
      prepare: [fill(pattern)],
      sweep,
      wordBytes: WIDTHS[(index + turn) % WIDTHS.length],
    }));
  }),
  {
    prepare: [{ kind: 'markPages', inverted: true }],
    sweep: { kind: 'checkPages', inverted: true },
    checks: (address) => address % PAGE_BYTES === 0,
  },
  // Between them, these offsets reach all sixteen words of a line.
  ...[0, 5, 10, 19].map(
    (offset): Case => ({
      prepare: [
        { kind: 'fillSpaced', offset, value: 0xdeadbeef },
        { kind: 'fillBetween', offset, value: 0x21524110 },
      ],
      sweep: { kind: 'checkSpaced', offset, value: 0xdeadbeef },
      checks: (address) => (address / 4) % 20 === offset,
    }),
  ),
  ...(['evenPages', 'oddPages'] as const).map(
    (writes, writtenParity): Case => ({
      prepare: [fill(toggle)],
      sweep: {
        kind: 'stress',
        written: solid,
        checked: toggle,
        writes,
        burstBytes: 7 * PAGE_BYTES,
        pauseNs: 1000,
      },
      wordBytes: 8,
      checks: (address) => Math.floor(address / PAGE_BYTES) % 2 !== writtenParity,
    }),
  ),
];

/** The first bit, the last, and each bit of a line, in batches that a CPU's ring can list. */
function plantings(checks: (address: number) => boolean): number[][] {
  const offsets = Array.from({ length: sizeOf(range) / 4 }, (_, word) => word * 4).filter(
    (offset) => checks(start + offset),
  );
  const inLine = Array.from({ length: LINE_BYTES / 4 }, (_, word) =>
    offsets.filter((offset) => offset % LINE_BYTES === word * 4),
  ).flatMap((places, word) =>
    Array.from(
      { length: places.length > 0 ? 32 : 0 },
      (_, bit) => places[(word * 32 + bit) % places.length] * 8 + bit,
    ),
  );
  const [first, last] = [offsets[0] * 8, offsets[offsets.length - 1] * 8 + 31];
  return [[], [first], [last], inLine.slice(0, 256), inLine.slice(256)];
}

for (const { prepare, sweep, wordBytes = 4, checks = () => true } of CASES) {
  test(`every build finds just the planted bits, in ${wordBytes}-byte words: ${JSON.stringify(sweep)}`, () => {
    const { memory } = onEveryBuild(JUNK, prepare);
    for (const bits of plantings(checks)) {
      const { listed } = onEveryBuild(flipped(memory, bits), [sweep], { wordBytes }).findings;
      const planted = bits.map((bit) => {
        const place = bit % (wordBytes * 8);
        return `${start + (bit - place) / 8} ${1n << BigInt(place)}`;
      });
      const found = listed.map((mismatch) => `${mismatch.address} ${wrongBits(mismatch)}`);
      assert.equal(found.sort(), planted.sort());
    }
  });
}

test('no build wrote outside its range', () => {
  for (const page of [start - PAGE_BYTES, range[1]]) {
    assert.ok(readMemory([page, page + PAGE_BYTES]).every((byte) => byte === 0));
  }
});

test.run();
