import { spawnSync } from 'node:child_process';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { explainToolProblems, findToolProblems } from '../../native/build/tools.ts';
import { bundleScript } from '../rig/bundles.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { standIn } from '../rig/stand-in.ts';

const script = await bundleScript('native/build/setup.ts');
const otherTools = scratchFolder();
for (const name of readdirSync('/usr/bin')) {
  if (name !== 'mcopy') symlinkSync(`/usr/bin/${name}`, join(otherTools, name));
}

/** Sets up for the specs on a system that lacks mtools, with stand-ins for apt-get and sudo. */
function setUp({ userId, answer = '', doesInstall = true }) {
  const bin = scratchFolder();
  const install = doesInstall ? `[ "$1" != install ] || /bin/cp "$0" "${bin}/mcopy"` : '';
  standIn(bin, 'apt-get', `echo "ran apt-get $*"; ${install}`);
  standIn(bin, 'sudo', 'echo "ran sudo"; exec "$@"');
  const asUser = `data:text/javascript,process.getuid=()=>${userId}`;
  const args = ['--import', asUser, script, 'test'];
  const env = { PATH: `${bin}:${otherTools}` };
  return spawnSync(process.execPath, args, { env, input: answer, encoding: 'utf8' });
}

test('a missing tool and a wrong version are named, with the command that installs them', () => {
  const folder = scratchFolder();
  const program = standIn(folder, 'wasm2c', 'echo 1.0.36');
  const problems = findToolProblems(
    ['build'],
    [
      { purpose: 'build', debianPackage: 'wabt', program, version: '1.0.32' },
      { purpose: 'build', debianPackage: 'fine', program, version: '1.0.36' },
      { purpose: 'build', debianPackage: 'nasm', program: join(folder, 'nasm') },
      { purpose: 'build', debianPackage: 'uuid-dev', file: join(folder, 'uuid.h') },
      { purpose: 'boot', debianPackage: 'ovmf', file: join(folder, 'OVMF.fd') },
    ],
  );
  const explanation = explainToolProblems(problems);
  assert.match(explanation, 'wasm2c is version 1.0.36, and must be 1.0.32');
  assert.match(explanation, /apt-get install --no-install-recommends wabt nasm uuid-dev$/);
});

test('root installs what is missing without a question or sudo', () => {
  const { status, stdout } = setUp({ userId: 0 });
  assert.is(status, 0);
  assert.match(stdout, /ran apt-get install .* mtools\n/);
  assert.not.match(stdout, /y\/N|ran sudo/);
});

test('anyone else is asked first, and installs through sudo', () => {
  const { status, stdout } = setUp({ userId: 1000, answer: 'y\n' });
  assert.is(status, 0);
  assert.match(stdout, /y\/N.*ran sudo.*ran apt-get install/s);
});

test('without an answer, nothing is installed', () => {
  const { status, stdout } = setUp({ userId: 1000 });
  assert.is(status, 2);
  assert.not.match(stdout, 'ran ');
});

test('a tool that is still missing afterwards fails the set-up', () => {
  const { status, stderr } = setUp({ userId: 0, doesInstall: false });
  assert.is(status, 2);
  assert.match(stderr, 'mcopy is missing');
});

test.run();
