import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readdirSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { physicalAddress } from '../../effects/linux/page-map.ts';
import { hexDigits } from '../../machines/memory/address.ts';
import { readLog } from '../../ui/cli/commands/replay/command.ts';
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import { scratchFolder } from '../rig/scratch.ts';

const MEMORY_START = 2 ** 44;
const TIMEOUT_MS = 60_000;
const isRoot = process.getuid?.() === 0;

/** Root becomes like any other user: it may neither see physical pages nor lock without limit. */
const UNPRIVILEGED = isRoot ? ['setpriv', '--bounding-set=-sys_admin,-ipc_lock'] : [];

/** In a process group of its own, as under a shell. */
function host(config: string, { size = '4M', prefix = [] as string[] } = {}) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'test.cfg'), config);
  const [program, ...args] = [
    ...[...prefix, process.execPath, requireBuiltFile('rowcall.js')],
    ...['host', '--size', size, '--config', 'test.cfg', '--out', 'out'],
  ];
  const child = spawn(program, args, { cwd, detached: true, timeout: TIMEOUT_MS });
  const pid = child.pid as number;
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const out = join(cwd, 'out');
  return {
    pid,
    logPath: join(out, 'MemTest86.log'),
    // The runner holds the same standard error, so this also waits until it has gone.
    ended: once(child, 'close').then(([code]) => ({ code, output })),
    runnerPid: () => Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')),
    report(extension: string) {
      const name = readdirSync(out).find((file) => file.endsWith(extension));
      return readFileSync(join(out, `${name}`), extension === '.html' ? 'utf16le' : 'utf8');
    },
    async shows(text: string) {
      while (!output.includes(text) && child.exitCode === null && !child.killed) await sleep(10);
      assert.match(output, text);
    },
  };
}

const FADING = 'NUMPASS=1\nTSTLIST=3,10\nBITFADESECS=600';

test('sound memory passes, and the log replays to the same verdict and report', async () => {
  const run = host('NUMPASS=1\nTSTLIST=20,0,1,2,3,6,8,11,12', { prefix: UNPRIVILEGED });
  const { code, output } = await run.ended;
  assert.is(code, 0, output);
  assert.match(output, 'Result: PASS');
  const { runs, verification } = readLog(run.logPath, true);
  assert.equal([runs.length, runs[0].verdict, verification?.ok], [1, 'PASS', true]);
  for (const text of [output, readFileSync(run.logPath, 'utf8'), run.report('.html')]) {
    assert.match(text, 'Addresses are virtual');
  }
});

test('a bit that flips fails the run at its address, physical if Linux tells it', async () => {
  const run = host('NUMPASS=1000\nTSTLIST=10\nBITFADESECS=1\nMAXERRCOUNT=1');
  await run.shows('Test 10');
  const address = MEMORY_START + 0x123454;
  const reported = physicalAddress(run.runnerPid(), address) ?? address;
  const memory = openSync(`/proc/${run.runnerPid()}/mem`, 'r+');
  const holding = setInterval(() => {
    try {
      writeSync(memory, Uint8Array.of(0x10), 0, 1, address);
    } catch {
      clearInterval(holding);
    }
  }, 20);
  const { code, output } = await run.ended;
  clearInterval(holding);
  assert.is(code, 1, output);
  assert.match(output, hexDigits(reported));
  assert.is(readLog(run.logPath, true).runs[0].run.results.errors.listed[0].address, reported);
});

test('Ctrl-C stops cleanly, with a report and the exit code of an incomplete run', async () => {
  const run = host(FADING);
  await run.shows('Test 10');
  assert.match(readFileSync(`/proc/${run.runnerPid()}/status`, 'utf8'), /VmLck:\s+4096 kB/);
  process.kill(-run.pid, 'SIGINT');
  const { code, output } = await run.ended;
  assert.is(code, 3, output);
  assert.match(output, 'Result: INCOMPLETE PASS');
  assert.match(run.report('.json'), 'INCOMPLETE PASS');
});

test('a runner that is killed never gives a pass', async () => {
  const run = host('NUMPASS=100000\nTSTLIST=5');
  await run.shows('Test 5');
  process.kill(run.runnerPid(), 'SIGKILL');
  const { code, output } = await run.ended;
  assert.is(code, 3);
  assert.match(output, 'ended early');
});

for (const [size, complaint, prefix] of [
  ['900000G', /cannot hold .* room for --size \d+M/, []],
  ['2', /--size takes a size from 1M up/, []],
  ['4M', /cannot be locked .*ulimit -l/, [...UNPRIVILEGED, 'prlimit', '--memlock=65536']],
] as const) {
  test(`--size ${size} is refused: ${complaint.source}`, async () => {
    const { code, output } = await host(FADING, { size, prefix: [...prefix] }).ended;
    assert.is(code, 2);
    assert.match(output, complaint);
  });
}

test.run();
