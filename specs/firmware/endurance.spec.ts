import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MIB } from '../../machines/memory/address.ts';
import { totalBytes } from '../../machines/memory/ranges.ts';
import { MOST_LISTED_IN_RUN } from '../../machines/results/sieve.ts';
import { bootToEnd } from '../rig/boot.ts';
import { FREE_START, limitedTo, UNATTENDED } from '../rig/configs.ts';
import { eventsOf, verifiedRun } from '../rig/replayed.ts';

const heapsOf = (log: string) => eventsOf(log, 'seed.drawn').map(({ heap }) => heap);

test('the heap stays level through 200 passes', async () => {
  const range = limitedTo([FREE_START, FREE_START + MIB / 4]);
  const outcome = await bootToEnd({
    cpus: 1,
    config: { ...UNATTENDED, ...range, TSTLIST: 2, NUMPASS: 200 },
  });
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, run.passesCompleted], ['PASS', 200]);
  assert.is(outcome.log.match(/ - Heap in use: \d+ bytes/g).length, 199);

  // Garbage comes and goes, and is collected at a multiple of the live data: a leak lifts the crests.
  const heaps = heapsOf(outcome.log);
  const [early, late] = [heaps.slice(0, 100), heaps.slice(100)].map((some) => ({
    mostBytes: Math.max(...some.map(({ usedBytes }) => usedBytes)),
    peakBytes: some.at(-1).peakBytes,
  }));
  const figures = JSON.stringify({ early, late });
  console.log(`Heap: ${figures}`);
  assert.ok(late.mostBytes - early.mostBytes < MIB / 16, figures);
  assert.ok(late.peakBytes - early.peakBytes <= MIB / 4, figures);
});

test('a storm that fills every list fits the heap, with its findings, fixes and longest report', async () => {
  const alias = { first: FREE_START, second: FREE_START + 2 * MIB, sizeBytes: MIB };
  const outcome = await bootToEnd({
    alias,
    cpus: 1,
    config: {
      ...UNATTENDED,
      ...limitedTo([alias.first, alias.second + alias.sizeBytes]),
      TSTLIST: 1,
      // A pass lists at least the 256 errors that the CPU's ring holds.
      NUMPASS: 20,
      MAXERRCOUNT: 100_000_000,
      REPORTNUMERRS: MOST_LISTED_IN_RUN,
    },
  });
  console.log(`Heap with full lists: ${JSON.stringify(heapsOf(outcome.log).at(-1))}`);
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, run.ending, run.reportCount], ['FAIL', 'complete', 1]);
  assert.is(run.errors.length, MOST_LISTED_IN_RUN);
  assert.ok(run.findings.length > 0 && run.fixes);
  const [, reportPath] = Object.entries(outcome.files).find(([name]) => name.endsWith('.html'));
  const report = readFileSync(reportPath, 'latin1').replaceAll('\0', '');
  assert.ok(report.split('<tr').length > MOST_LISTED_IN_RUN);
});

test('16 CPUs in two NUMA nodes each test their own node, and Rowcall keeps at most 16 MiB', async () => {
  // The lower memory belongs to the higher CPUs, which no even split would arrive at.
  const nodes = [
    { cpus: '8-15', sizeMiB: 96 },
    { cpus: '0-7', sizeMiB: 160 },
  ];
  const outcome = await bootToEnd({
    cpus: '16,sockets=2,cores=8',
    extraArguments: nodes.flatMap(({ cpus, sizeMiB }, id) => [
      ...['-object', `memory-backend-ram,id=node${id},size=${sizeMiB}M`],
      ...['-numa', `node,nodeid=${id},cpus=${cpus},memdev=node${id}`],
    ]),
    config: { ...UNATTENDED, ADDRRANGES: '64m-65m,95m-97m,110m-113m', TSTLIST: [2, 8] },
  });
  assert.is(verifiedRun(outcome).verdict, 'PASS');
  assert.match(outcome.log, 'NUMA node 1: CPUs 0-7; memory 0x6000000');
  const tests = eventsOf(outcome.log, 'test.started');
  assert.is(tests.length, 2);
  for (const { shares, serial } of tests) {
    assert.equal([serial, new Set(shares.map(([cpu]) => cpu)).size], [false, 16]);
    for (const [cpu, start, end] of shares)
      assert.ok(cpu < 8 ? start >= 96 * MIB : end <= 96 * MIB);
  }
  const ownBytes = totalBytes(eventsOf(outcome.log, 'system.probed')[0].system.ownRanges);
  console.log(`With 16 CPUs Rowcall keeps ${(ownBytes / MIB).toFixed(1)} MiB.`);
  assert.ok(ownBytes <= 16 * MIB);
});

test.run();
