import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GIB, MIB } from '../../machines/memory/address.ts';
import { clip, totalBytes } from '../../machines/memory/ranges.ts';
import { bootToEnd } from '../rig/boot.ts';
import { FREE_START, limitedTo, SMALL_RANGE, UNATTENDED } from '../rig/configs.ts';
import { eventsOf, verifiedRun } from '../rig/replayed.ts';

const CLASSIC_TESTS = Array.from({ length: 14 }, (_, number) => number);
const ONE_CPU_TESTS = [0, 1, 10];

/** Expects every listed test to pass and the machine to power off. Returns the log. */
async function logOfPass(settings, machine = {}) {
  const outcome = await bootToEnd({ ...machine, config: { ...UNATTENDED, ...settings } });
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, run.reportCount, outcome.ending], ['PASS', 1, 'poweredOff']);
  assert.equal([...run.notices, ...run.configProblems], []);
  assert.equal(
    run.tests.map(({ test, passed }) => [test, passed]),
    settings.TSTLIST.map((test) => [test, 1]),
  );
  return outcome.log;
}

const [start, end] = SMALL_RANGE;
const middle = (start + end) / 2;
const alone = (cpu) => ({ shares: [[cpu, start, end]], serial: false });
const halves = (serial) => ({
  shares: [
    [0, start, middle],
    [1, middle, end],
  ],
  serial,
});

for (const [CPUSEL, more, expectedOf] of [
  ['PARALLEL', {}, (test) => (ONE_CPU_TESTS.includes(test) ? alone(0) : halves(false))],
  ['SEQ', {}, (test) => (ONE_CPU_TESTS.includes(test) ? alone(0) : halves(true))],
  ['RROBIN', {}, (test) => alone(test % 2)],
  ['SINGLE', { CPUNUM: 1 }, () => alone(1)],
]) {
  test(`healthy RAM passes tests 0 to 13 in ${CPUSEL} mode, on the right CPUs`, async () => {
    const settings = { ...limitedTo(SMALL_RANGE), ...more, CPUSEL, TSTLIST: CLASSIC_TESTS };
    const started = eventsOf(await logOfPass(settings), 'test.started');
    assert.equal(
      started.map(({ shares, serial }) => ({ shares, serial })),
      CLASSIC_TESTS.map(expectedOf),
    );
  });
}

test('one CPU without AVX passes, with the SSE2 kernels', async () => {
  const settings = { ...limitedTo(SMALL_RANGE), TSTLIST: [0, 2, 3, 6, 8, 12, 20] };
  const log = await logOfPass(settings, { cpus: 1, cpuModel: 'core2duo' });
  const [{ cpus, variant }] = eventsOf(log, 'run.planned');
  assert.equal([cpus, variant.instructionSet], [[0], 'sse2']);
});

test('three CPUs time the SSE2 and AVX2 kernels, and pass on memory that does not divide by three', async () => {
  const range = [FREE_START, FREE_START + 4 * MIB];
  const settings = { ...limitedTo(range), TSTLIST: [2, 3, 6, 20, 21, 22] };
  const log = await logOfPass(settings, { cpus: 3, cpuModel: 'max,-avx512f' });
  const [{ shares }] = eventsOf(log, 'test.started');
  assert.equal(shares, [
    [0, 0x400_0000, 0x415_6000],
    [1, 0x415_6000, 0x42a_b000],
    [2, 0x42a_b000, 0x440_0000],
  ]);
  const timed = eventsOf(log, 'variants.timed')[0].speeds.filter((speed) => speed.bytesPerMs > 0);
  assert.equal([...new Set(timed.map((speed) => speed.instructionSet))], ['sse2', 'avx2']);
});

test('of 5 GiB, 99% of the free memory is tested, and Rowcall keeps at most 16 MiB', async () => {
  const log = await logOfPass({ TSTLIST: [0, 2] }, { memoryMiB: 5 * 1024 });
  const [{ regions }] = eventsOf(log, 'memory.mapped');
  const [{ ranges }] = eventsOf(log, 'memory.claimed');
  const bytesOf = (wanted) => totalBytes(regions.filter(([, , kind]) => kind === wanted));
  // By the firmware's own map, in which all that Rowcall holds is loader code or data.
  const ownBytes = bytesOf('loader');
  const testedShare = totalBytes(ranges) / (bytesOf('free') + ownBytes);
  console.log(`Tested: ${(100 * testedShare).toFixed(2)}%. Rowcall: ${ownBytes / MIB} MiB.`);
  assert.ok(testedShare >= 0.99);
  assert.ok(ownBytes <= 16 * MIB);
  assert.ok(ownBytes >= totalBytes(eventsOf(log, 'system.probed')[0].system.ownRanges));
  assert.ok(totalBytes(clip(ranges, [4 * GIB, Infinity])) > 2.98 * GIB);
  for (const { shares } of eventsOf(log, 'test.started')) {
    assert.equal(
      totalBytes(shares.flatMap(([, ...bounds]) => clip(ranges, bounds))),
      totalBytes(ranges),
    );
  }
});

test.run();
