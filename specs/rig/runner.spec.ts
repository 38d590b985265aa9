import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bundleScript } from './bundles.ts';
import { scratchFolder } from './scratch.ts';
import { runSpecFile } from './spec-file.ts';

const folder = scratchFolder();
mkdirSync(join(folder, 'firmware'));
writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
for (const [name, body] of Object.entries({
  passing: "test('a', () => {}); test('b', () => {}); test.skip('c', () => {}); test.run();",
  failing: "test('a', () => {}); test('b', () => { throw new Error('wrong sum'); }); test.run();",
  crashing: "throw new Error('at load');",
  forgotten: "test('a', () => {});",
  'firmware/endless': "test('a', () => new Promise(() => setInterval(() => {}, 99))); test.run();",
})) {
  const source = `import { test } from '${import.meta.resolve('uvu')}'; ${body}`;
  writeFileSync(join(folder, `${name}.spec.ts`), source);
}

const runner = await bundleScript('specs/run.ts');

function run(...filters) {
  const args = [runner, '--quick', '--folder', folder, ...filters];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return { status, stdout, lastLine: stdout.trimEnd().split('\n').at(-1) };
}

test('a failing test, a crash and a file that runs nothing each count as a failure', () => {
  const { status, stdout, lastLine } = run();
  assert.equal([status, lastLine], [1, '3 passed, 3 failed, 1 skipped']);
  assert.match(stdout, 'wrong sum');
});

test('a filter picks specs by their path, and fails when it picks none', () => {
  const { status, lastLine } = run('passing.spec');
  assert.equal([status, lastLine], [0, '2 passed, 0 failed, 1 skipped']);
  assert.is(run('no-such-spec').status, 1);
});

test('a spec that hangs is stopped, and fails', async () => {
  const endless = join(folder, 'firmware/endless.spec.ts');
  const { failed, output } = await runSpecFile(endless, await bundleScript(endless), 300);
  assert.is(failed, 1);
  assert.match(output, 'was stopped after 0.3 s');
});

test.run();
