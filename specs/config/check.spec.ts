import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { rowcall } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';

/** Saves one file in a new folder, and checks the `mt86.cfg` there. */
function check(name, content, ...options) {
  const folder = scratchFolder();
  writeFileSync(join(folder, name), content);
  return rowcall('config', 'check', join(folder, 'mt86.cfg'), ...options);
}

test('a clean file exits with 0, and its JSON has addresses and data in hexadecimal', () => {
  const { status, stdout } = check('mt86.cfg', 'ADDRLIMHI=4G\nHAMMERPAT=a5\nNUMPASS=2', '--json');
  const { settings, problems } = JSON.parse(stdout);
  const { ADDRLIMLO, ADDRLIMHI, HAMMERPAT, HAMMERSTEP, NUMPASS } = settings;
  assert.equal([status, problems], [0, []]);
  assert.equal([ADDRLIMLO, ADDRLIMHI, HAMMERPAT], ['0x0', '0x100000000', '0xA5']);
  assert.equal([HAMMERSTEP, NUMPASS], [null, 2]);
});

test('a problem is shown with its file and line, and the exit code is 2', () => {
  const { status, stdout } = check('mt86.cfg', 'NUMPASS=2\nTESTLIST=1');
  assert.is(status, 2);
  assert.match(stdout, /^NUMPASS=2\n.*mt86\.cfg:2: .*did you mean TSTLIST\?\n/);
});

test('a file that was saved as mt86.cfg.txt is pointed out', () => {
  const { status, stderr } = check('mt86.cfg.txt', 'NUMPASS=2');
  assert.is(status, 2);
  assert.match(stderr, 'mt86.cfg.txt is not read');
});

test('a file over 1 MiB is refused', () => {
  const { status, stdout } = check('mt86.cfg', '#'.repeat(2 ** 21));
  assert.is(status, 2);
  assert.match(stdout, 'larger than 1 MiB');
});

test.run();
