import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeResult } from '../../effects/benchmark/result-file.ts';
import type { Processor } from '../../effects/hardware/hardware.ts';
import { readCaches } from '../../effects/uefi/caches.ts';
import { KIB, MIB } from '../../machines/memory/address.ts';
import { keysFrom } from '../rig/keys.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { eventsOf } from '../rig/replayed.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';

const FORMATS = new URL('../formats/benchmark/', import.meta.url);
const RELEASED = readFileSync(new URL('version-1.json', FORMATS), 'utf8');

/** Opens the benchmark's page, and gives the keys a second apart. */
async function use(script: string, scenario: Scenario = {}) {
  const console = new RecordingConsole();
  const keys = keysFrom(1000, `c b ${script}`, 1000);
  const simulation = await simulate({ keys, ...scenario, console });
  assertReplays(simulation);
  const { files, log, platform, snapshot } = simulation;
  assert.equal(platform.memory.claimed(), []);
  const saved = files.list('Benchmark');
  const contentOf = (name: string) => files.bytes(`Benchmark/${name}`);
  return { log, saved, contentOf, screen: console.text, ...snapshot.context };
}

const inFolder = (files: Record<string, string>): Scenario => ({
  files: Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`Benchmark/${name}`, text]),
  ),
});

const copies = (count: number) =>
  inFolder(
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.json`, RELEASED])),
  );

test('speed by block size falls at each cache, and is saved as it was graphed', async () => {
  const { saved, contentOf, benchmark, screen } = await use('s');
  const [result] = benchmark.graphed;
  assert.equal(decodeResult('', contentOf(saved[0])), { name: '', result });
  const falls = result.points.filter(([, speed], index) => speed < result.points[index - 1]?.[1]);
  assert.equal(
    falls.map(([size]) => size / KIB),
    [32, 128, 512],
  );
  assert.match(screen, /MB\/s by block size.*1 KiB.*read, 64 bits.*Saved as Benchmark\/RAM-/s);
});

test('steps run from the chosen width to a page', async () => {
  const { benchmark } = await use('item:method item:access item:widthBits item:widthBits s');
  const [{ method, access, widthBits, points }] = benchmark.graphed;
  assert.equal([method, access, widthBits], ['stepSize', 'write', 16]);
  assert.equal([points[0][0], points.at(-1)[0], points.length], [2, 4 * KIB, 12]);
});

test('Esc ends a benchmark after the point in hand, and saves nothing', async () => {
  const { log, saved, screen } = await use('', {
    keys: [...keysFrom(1000, 'c b s'), [1200, 'Escape']],
    wrap: (platform) => {
      const sample = (start, walk, count, durationMs) => {
        platform.clock.advanceTo(platform.clock.nowNs() + count * durationMs * 1e6);
        return platform.meter.sample(start, walk, count, durationMs);
      };
      return { ...platform, meter: { ...platform.meter, sample } };
    },
  });
  assert.ok(eventsOf(log, 'system.probed')[0].at < 200);
  assert.ok(eventsOf(log, 'benchmark.measured').length > 1);
  assert.ok(eventsOf(log, 'key.pressed').at(-1).at < 1260);
  assert.equal(saved, []);
  assert.match(screen, 'Cancelled');
});

test('it keeps to the address range, and says when memory or the disk is not to be had', async () => {
  const within = (bytes: number) => ({ config: `ADDRLIMHI=${MIB + bytes}` });
  assert.is((await use('s', within(200 * KIB))).benchmark.graphed[0].blockBytes, 128 * KIB);
  assert.match((await use('s', within(8 * KIB))).screen, 'too little');
  const refusedRanges = [[MIB + 64 * KIB, MIB + 68 * KIB]] as const;
  assert.is((await use('s', { refusedRanges })).benchmark.graphed[0].blockBytes, 64 * KIB);
  const { screen } = await use('s', { wrap: (platform) => ({ ...platform, meter: undefined }) });
  assert.match(screen, 'only the boot');
  const keys = keysFrom(1000, 'c b s');
  const console = new RecordingConsole();
  await simulate({ keys, console, readOnly: true });
  assert.match(console.text, /MB\/s by block size.*Not saved: the disk is write-protected/s);
});

test('a file of every released version still opens, with all of its numbers', () => {
  for (const name of readdirSync(FORMATS)) {
    const bytes = readFileSync(new URL(name, FORMATS));
    const { format: _, version: __, ...result } = JSON.parse(bytes.toString());
    assert.equal(decodeResult(name, bytes), { name, result });
  }
});

test('a damaged, foreign or newer file is named, and costs only itself', async () => {
  const folder = inFolder({
    'f.json': RELEASED.slice(0, 200),
    'e.json': RELEASED.replace('"version": 1', '"version": 2'),
    'd.json': RELEASED.replace('[2048,', '[-1,'),
    'c.json': '',
    'b.json': RELEASED,
    'other.ptx': '\0\x1b[2J',
    'graph.png': '',
  });
  const { benchmark, screen } = await use('r item:result:4 item:result:5', folder);
  assert.equal(
    benchmark.saved.map(({ problem }) => problem?.replace('Result', '')),
    ['damaged', 'newer', 'damaged', 'damaged', undefined, 'foreign'],
  );
  assert.equal(benchmark.chosen, [4]);
  assert.match(screen, 'other.ptx is not a Rowcall');
});

test('a graph takes from one to eight saved results, each with a line in the legend', async () => {
  assert.match((await use('r')).screen, 'no saved results');
  assert.match((await use('r g', copies(1))).screen, 'at least one');
  const nine = `r ${'ArrowDown Enter '.repeat(9)}`;
  assert.match((await use(nine, copies(9))).screen, '8 results at most');
  const { screen } = await use(`${nine} g`, copies(9));
  assert.is(screen.match(/\d(?= +\d{4}-\d\d-\d\d )/g)?.join(''), '12345678');
  assert.match((await use('r', copies(103))).screen, 'not listed: 3');
});

test('the HTML holds the system, the graph and the data, and a name in it stays text', async () => {
  const named = JSON.stringify({ ...JSON.parse(RELEASED), cpuName: '<script>' });
  const { saved, contentOf } = await use('r End Enter g h', inFolder({ 'a.json': named }));
  const page = contentOf(saved[1]).toString('utf16le');
  assert.match(page, /<polyline.*Simulated CPU.*Memory latency.*&lt;script&gt;.*>2048</s);
  assert.not.match(page, /<script|src=|href=/);
});

test('the system information has the speeds, but none for memory that a cache could hold', async () => {
  const { system } = await use('');
  assert.equal(
    system.speeds.caches.map((cache) => Math.round(cache.bytesPerSecond / 1e9)),
    [128, 49, 29],
  );
  assert.equal([system.speeds.memoryBytesPerSecond, system.speeds.latencyNs], [16e9, 80]);
  assert.equal(Object.keys((await use('', { sizeBytes: MIB / 2 })).system.speeds), ['caches']);
});

test('cache sizes come from either kind of CPUID leaf, without the instruction cache', () => {
  const cachesFrom = (leaves: Record<string, number[]>) =>
    readCaches({
      cpuid: (leaf, subleaf = 0) => leaves[`${leaf.toString(16)}.${subleaf}`] ?? [0, 0, 0, 0],
    } as Processor).map(({ level, sizeBytes }) => [level, sizeBytes / KIB]);
  const eightWays = 0x01c0003f;
  const described = {
    '4.0': [0x21, eightWays, 63],
    '4.1': [0x22, eightWays, 63],
    '4.2': [0x43, eightWays, 511],
  };
  assert.equal(cachesFrom({ '0.0': [4], ...described }), [
    [1, 32],
    [2, 256],
  ]);
  const listed = { '80000005.0': [0, 0, 64 << 24], '80000006.0': [0, 0, 512 << 16, 12 << 18] };
  assert.equal(cachesFrom({ '80000000.0': [0x80000008], ...listed }), [
    [1, 64],
    [2, 512],
    [3, 6144],
  ]);
});

test.run();
