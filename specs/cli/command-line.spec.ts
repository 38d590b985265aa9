import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blacklistTemplate, configTemplate } from '../../effects/config/template.ts';
import { readStickFiles } from '../../effects/image/read-stick.ts';
import { commands } from '../../ui/cli/commands.ts';
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import { scratchFolder } from '../rig/scratch.ts';

// A copy of the command, beside stand-ins for the programs, which keep its images small.
const dist = scratchFolder();
const bundle = join(dist, 'rowcall.mjs');
copyFileSync(requireBuiltFile('rowcall.js'), bundle);
writeFileSync(join(dist, 'BOOTX64.EFI'), '64 bits');
writeFileSync(join(dist, 'BOOTIA32.EFI'), '32 bits');
writeFileSync(join(dist, 'LICENSES.txt'), 'Licences');

/** With nothing on the path, so no outside tool can help. */
function rowcall(args, cwd = scratchFolder()) {
  const env = { PATH: dist, TMPDIR: cwd };
  return { cwd, ...spawnSync(process.execPath, [bundle, ...args], { cwd, env, encoding: 'utf8' }) };
}

const contentsOf = (path) =>
  Object.fromEntries(
    readStickFiles(path).map(({ name, bytes }) => [name, bytes.toString('latin1')]),
  );

test('--help lists every command, and a command has help of its own', () => {
  const { status, stdout } = rowcall(['--help']);
  assert.is(status, 0);
  for (const name of Object.keys(commands)) assert.match(stdout, `\n  ${name} `);
  assert.match(rowcall(['image', '--help']).stdout, 'Usage: rowcall image -o FILE');
  assert.match(rowcall(['--version']).stdout, /^rowcall \d+\.\d+\.\d+\n$/);
});

for (const [args, complaint] of [
  [[], 'no command given'],
  [['constructor'], "unknown command 'constructor'"],
  [['\x1b[2J\n'], String.raw`'\u001b[2J\u000a'`],
  [['image'], '-o FILE is missing; usage: rowcall image'],
  [['image', '-o'], 'argument missing'],
  [['image', '-o', 'a.img', '--fast'], "Unknown option '--fast'"],
  [['image', '-o', 'a.img', 'b.img'], "unexpected argument 'b.img'"],
  [['image', '-o', 'a.img', '--config', 'absent.cfg'], 'absent.cfg: no such file'],
  [['image', '-o', 'absent/a.img'], 'absent/a.img: no such file'],
  [['image', '-o', '.'], '. is a folder'],
  [['boot', '--memory', '12M'], '--memory takes a size'],
  [['boot', '--cpus', '1.5'], '--cpus takes a number'],
  [['boot', '--out', '.'], "qemu-system-x86_64 is missing: run 'sudo apt-get install"],
]) {
  test(`${JSON.stringify(args)} is refused in one line, and leaves nothing behind`, () => {
    const { status, stderr, cwd } = rowcall(args);
    assert.is(status, 2);
    assert.match(stderr, /^rowcall: .*\n$/);
    assert.match(stderr, complaint);
    assert.equal(readdirSync(cwd), []);
  });
}

test('an image holds both programs and the templates of a config and a blacklist', () => {
  const { status, cwd } = rowcall(['image', '-o', 'a.img']);
  assert.is(status, 0);
  assert.equal(contentsOf(join(cwd, 'a.img')), {
    'BOOTX64.EFI': '64 bits',
    'BOOTIA32.EFI': '32 bits',
    'mt86.cfg': configTemplate(),
    'blacklist.cfg': blacklistTemplate(),
  });
});

test("an image holds the user's config byte for byte, after a warning of its problems", () => {
  const cwd = scratchFolder();
  const config = '# caf\xe9\nNUMPASS=many\n';
  writeFileSync(join(cwd, 'my.cfg'), config, 'latin1');
  const { status, stderr } = rowcall(['image', '-o', 'a.img', '--config', 'my.cfg'], cwd);
  assert.is(status, 0);
  assert.match(stderr, /^rowcall: warning: my.cfg:2: .*NUMPASS/);
  assert.is(contentsOf(join(cwd, 'a.img'))['mt86.cfg'], config);
});

test('an image replaces neither its config nor a special file', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'my.cfg'), 'NUMPASS=1');
  spawnSync('mkfifo', [join(cwd, 'pipe')]);
  assert.match(
    rowcall(['image', '-o', './my.cfg', '--config', 'my.cfg'], cwd).stderr,
    'is the config',
  );
  assert.match(rowcall(['image', '-o', 'pipe'], cwd).stderr, 'is not a plain file');
  assert.is(readFileSync(join(cwd, 'my.cfg'), 'utf8'), 'NUMPASS=1');
});

test('an oversized config is refused, since the firmware would ignore all of it', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'big.cfg'), Buffer.alloc(2 ** 21, '#'));
  assert.match(
    rowcall(['image', '-o', 'a.img', '--config', 'big.cfg'], cwd).stderr,
    'at most 1 MiB',
  );
  assert.not(existsSync(join(cwd, 'a.img')));
});

test('output that cannot be written exits with 2, and not as if memory were faulty', () => {
  const full = openSync('/dev/full', 'w');
  const stdio = ['ignore', full, full];
  assert.is(spawnSync(process.execPath, [bundle, '--version'], { stdio }).status, 2);
});

test.run();
