import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { paths } from '../../native/build/step.ts';
import { scratchFolder } from '../rig/scratch.ts';

test("the 32-bit program's long division agrees with a 64-bit CPU's, at every width", () => {
  const program = join(scratchFolder(), 'division');
  execFileSync('clang-19', ['-O2', join(paths.root, 'specs/package/division.c'), '-o', program]);
  assert.is(execFileSync(program, { encoding: 'utf8' }), '0 wrong\n');
});

test.run();
