import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import { scratchFolder } from '../rig/scratch.ts';

// The command runs far from the source tree and its packages, as it does for a user.
const cwd = scratchFolder();
for (const name of ['model.wasm', 'kernels.wasm']) {
  copyFileSync(requireBuiltFile(name), join(cwd, name));
}
copyFileSync(requireBuiltFile('rowcall.js'), join(cwd, 'rowcall.mjs'));
writeFileSync(join(cwd, 'short.cfg'), 'NUMPASS=1\nTSTLIST=3\nAUTOMODE=0');
writeFileSync(join(cwd, 'endless.cfg'), 'NUMPASS=1000000');

const COMMAND = ['rowcall.mjs', 'simulate'];
const simulate = (...args: string[]) =>
  spawnSync(process.execPath, [...COMMAND, ...args], { cwd, encoding: 'utf8' });

test('faults exit with 1, and leave a summary, a log and a report', () => {
  const faults = ['--fault', 'stuck:address=0x100040,bit=3,value=1', 'transition'];
  const { status, stdout } = simulate(...faults, '--config', 'short.cfg', '--out', 'faulty');
  assert.is(status, 1);
  assert.match(stdout, /Fault: transition:address=0x\w+,bit=\d+,edge=/);
  assert.match(stdout, /address 0x100040, expected 00000000, actual 00000008\nVerdict: FAIL\n$/);
  assert.match(readFileSync(join(cwd, 'faulty/MemTest86.log'), 'latin1'), '[MEM ERROR - Data]');
  assert.ok(readdirSync(join(cwd, 'faulty')).some((name) => name.endsWith('.html')));
});

test('healthy memory exits with 0, and the custom tests are not among the results', () => {
  writeFileSync(join(cwd, 'own.cfg'), 'NUMPASS=1\nTESTCFGFILE=custom.cfg');
  writeFileSync(join(cwd, 'custom.cfg'), 'MOVINV8, 0x5A, 1, CACHE_DEF, "Short"');
  const { status, stdout } = simulate('--config', 'own.cfg', '--size', '68K', '--cpus', '5');
  assert.is(status, 0);
  assert.match(stdout, /0x100000 to 0x110FFF\. CPUs: 5.*Verdict: PASS/s);
  assert.not.match(stdout, 'custom.cfg');
});

test('bad input exits with 2, and writes nothing', () => {
  for (const [option, value, cause] of [
    ['--fault', 'stuck:bit=64', /Fault "stuck:bit=64": bit must be/],
    ['--size', '2G', /--size takes a multiple of 4K up to 1G/],
  ] as const) {
    const { status, stderr } = simulate(option, value, '--out', 'refused');
    assert.equal([status, existsSync(join(cwd, 'refused'))], [2, false]);
    assert.match(stderr, cause);
  }
});

test('Ctrl-C ends the run with 3, and keeps the log', async () => {
  const args = [...COMMAND, '--config', 'endless.cfg', '--out', 'stopped'];
  const child = spawn(process.execPath, args, { cwd, timeout: 30_000, killSignal: 'SIGKILL' });
  child.stdout.once('data', () => child.kill('SIGINT'));
  const [status] = await once(child, 'close');
  assert.is(status, 3);
  assert.match(readFileSync(join(cwd, 'stopped/MemTest86.log'), 'latin1'), 'stop.requested');
});

test.run();
