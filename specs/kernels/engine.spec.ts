import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PAGE_BYTES } from '../../machines/memory/address.ts';
import { sizeOf } from '../../machines/memory/ranges.ts';
import type { Pattern, Sweep } from '../../machines/plans/sweep.ts';
import { addTallies, tallyOf } from '../../machines/results/tally.ts';
import { cpus, finishJob, jobOf, runJob, runner, writeMemory } from './native-bench.ts';

const { engine, memory } = runner;
const [start, end] = memory;
const zeros: Pattern = { kind: 'solid', value: 0 };
const random: Pattern = { kind: 'random', value: 7 };
const SEGMENT_COUNT = 8;
const segmentBytes = sizeOf(memory) / SEGMENT_COUNT;

/** Dealt to the CPUs in turn. */
const segments = Array.from({ length: SEGMENT_COUNT }, (_, index) => ({
  cpu: cpus[index % cpus.length],
  start: start + index * segmentBytes,
  end: start + (index + 1) * segmentBytes,
  limit: end,
}));

const inversions: Sweep[] = [
  { kind: 'fill', pattern: random },
  { kind: 'invert', pattern: random, direction: 'up' },
  { kind: 'invert', pattern: { ...random, inverted: true }, direction: 'down' },
  { kind: 'check', pattern: random },
];

for (const serial of [false, true]) {
  test(`CPUs that work ${serial ? 'in turn' : 'at once'} sweep every byte and find nothing`, () => {
    const report = runJob(jobOf(inversions, memory, { segments, serial }));
    assert.equal(report.findings, { listed: [] });
    assert.is(report.sweepsDone, inversions.length);
    const sweptBytes = report.cpus.reduce((sum, cpu) => sum + cpu.sweptBytes, 0);
    assert.is(sweptBytes, inversions.length * sizeOf(memory));
  });
}

test('no CPU begins a sweep before all have finished the one before', () => {
  const [first, last] = [cpus[0], cpus[cpus.length - 1]];
  const uneven = [
    { cpu: first, start, end: start + PAGE_BYTES, limit: end },
    { cpu: last, start: start + PAGE_BYTES, end, limit: end },
  ];
  engine.start(jobOf(Array(256).fill(inversions[0]), memory, { segments: uneven }));
  for (let finished = false; !finished; ) {
    const report = engine.poll();
    finished = report.finished;
    // A report reads the first CPU's counter before the last one's, so the gap is never overstated.
    const quickSweeps = report.cpus[0].sweptBytes / PAGE_BYTES;
    const slowSweeps = (report.cpus.at(-1)?.sweptBytes ?? 0) / (sizeOf(memory) - PAGE_BYTES);
    assert.ok(first === last || quickSweeps <= slowSweeps + 1);
  }
});

test('a mismatch names its CPU and sweep, and is read again before it is overwritten', () => {
  runJob(jobOf([{ kind: 'fill', pattern: zeros }], memory));
  writeMemory(end - 1, Uint8Array.of(0x80));
  const sweeps: Sweep[] = [{ kind: 'invert', pattern: zeros, direction: 'down' }];
  const { findings } = runJob(jobOf(sweeps, memory, { segments, firstSweep: 41 }));
  const words = { expected: '00000000', actual: '80000000', reread: '80000000' };
  const cpu = segments[SEGMENT_COUNT - 1].cpu;
  assert.equal(findings, { listed: [{ cpu, address: end - 4, ...words, sweep: 41 }] });
});

for (const instructionSet of runner.instructionSets) {
  for (const wordBytes of [4, 8, 16] as const) {
    test(`${instructionSet} counts a storm of ${wordBytes}-byte words exactly, and lists a part`, () => {
      const sweeps: Sweep[] = [
        { kind: 'fill', pattern: { kind: 'solid', value: 0x00010300 } },
        { kind: 'check', pattern: zeros },
      ];
      const variant = { instructionSet, streamingFill: true };
      const { findings } = runJob(jobOf(sweeps, memory, { segments, wordBytes, variant }));
      assert.ok(findings.listed.length > 0 && findings.unlisted);
      const bits = (3 * wordBytes) / 4;
      assert.equal(addTallies(tallyOf(findings.listed), findings.unlisted), {
        count: sizeOf(memory) / wordBytes,
        lowestAddress: start,
        highestAddress: end - wordBytes,
        bitMask: '0001030000010300',
        totalBits: (3 * sizeOf(memory)) / 4,
        fewestBits: bits,
        mostBits: bits,
        longestRun: (cpus.length > 1 ? segmentBytes : sizeOf(memory)) / wordBytes,
      });
    });
  }
}

/** A storm makes these last for seconds. */
function startLongJob(): void {
  const checks: Sweep[] = Array(255).fill({ kind: 'check', pattern: zeros });
  const fill: Sweep = { kind: 'fill', pattern: { ...zeros, inverted: true } };
  engine.start(jobOf([fill, ...checks], memory, { segments }));
}

test('an abort ends a job early, loses no count, and leaves nothing to the next job', () => {
  startLongJob();
  engine.stopListing();
  assert.throws(() => engine.start(jobOf(inversions, memory)), /another job still runs/);
  engine.work(50);
  engine.abort();
  const { sweepsDone, findings, cpus: counters } = finishJob();
  assert.ok(sweepsDone < 256);
  const sweptBytes = counters.reduce((sum, cpu) => sum + cpu.sweptBytes, 0);
  const count = findings.listed.length + (findings.unlisted?.count ?? 0);
  assert.is(count, Math.max(0, sweptBytes - sizeOf(memory)) / 4);
  assert.equal(runJob(jobOf(inversions, memory, { segments })).findings, { listed: [] });
});

test('segments that overlap, split a page or name an unknown CPU are refused', () => {
  const [first] = segments;
  for (const bad of [[first, first], [{ ...first, end: start + 64 }], [{ ...first, cpu: 5000 }]]) {
    assert.throws(() => engine.start(jobOf(inversions, memory, { segments: bad })), /malformed/);
  }
});

test('hammering is refused unless it was allowed', () => {
  // With no segment, nothing would be hammered even if the refusal failed.
  const where = { origin: 0, stepBytes: PAGE_BYTES, pitchBytes: PAGE_BYTES, durationMs: 1 };
  const sweeps: Sweep[] = [
    { kind: 'hammer', rowsApart: 2, ...where },
    { kind: 'manySided', rhythm: [1], ...where },
  ];
  for (const sweep of sweeps) {
    assert.throws(() => engine.start(jobOf([sweep], memory, { segments: [] })), /not allowed/);
  }
});

test.run();
