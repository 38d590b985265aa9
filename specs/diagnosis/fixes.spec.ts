import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { INITIAL_CONTEXT } from '../../machines/context.ts';
import { badPagesOf } from '../../machines/fixes/bad-pages.ts';
import { fixesOf } from '../../machines/fixes/fixes.ts';
import { GIB, MIB } from '../../machines/memory/address.ts';
import { newRun } from '../../machines/run.ts';
import { simulate } from '../rig/simulate.ts';

function fixesFor(addresses: number[], { test = 3, unlisted = 0 } = {}) {
  const run = newRun(INITIAL_CONTEXT, 0);
  const data = { expected: '00000000', actual: '00000001', reread: '00000001' };
  const listed = addresses.map((address) => ({ address, test, pass: 1, cpu: 0, ...data }));
  const errors = { count: listed.length + unlisted, listed };
  return fixesOf({ ...run, results: { ...run.results, errors } });
}

const numbersIn = (text: string) => text.match(/0x[0-9A-F]+/g).map(BigInt);

test('listed errors are searched for their pages once, however many checkpoints follow', () => {
  const run = newRun(INITIAL_CONTEXT, 0);
  let readCount = 0;
  const error = {
    ...{ address: 0x5040, test: 3, pass: 1, expected: '00000000', reread: '' },
    get actual() {
      readCount++;
      return '00000001';
    },
  };
  const listed = [error];
  const pagesAt = (count: number) =>
    badPagesOf({ ...run, results: { ...run.results, errors: { count, listed } } });
  assert.equal(pagesAt(1), [0x5000]);
  readCount = 0;
  assert.equal([pagesAt(2), readCount], [[0x5000], 0]);
});

test('one bad word above 4 GiB costs one page on each system', () => {
  const { grub, linux, windows, partial } = fixesFor([0x2_1234_567c]);
  assert.is(grub.text, 'GRUB_BADRAM="0x0000000212345000,0x7FFFFFFFFFFFF000"');
  assert.is(linux.text, 'memmap=4K$0x212345000');
  assert.is(windows.text, 'bcdedit /set {badmemory} badmemorylist 0x212345');
  assert.equal(
    [grub.fencedBytes, linux.fencedBytes, windows.fencedBytes, partial],
    [4096, 4096, 4096, false],
  );
});

test('every bad address is covered, within the limits of each system', () => {
  const address = fc.oneof(fc.nat(MIB), fc.integer({ min: 0, max: 2 ** 50 })).map((n) => n * 4);
  const covers = (addresses) => {
    const { grub, linux, windows } = fixesFor(addresses);
    const pairs = numbersIn(grub.text);
    const ranges = [...linux.text.matchAll(/memmap=(\d+)K\$(0x\w+)/g)].map(([, kib, start]) => [
      +start,
      +start + kib * 1024,
    ]);
    assert.ok(pairs.length <= 32 && linux.text.length <= 1100 && windows.text.length <= 8191);
    for (const bad of addresses) {
      assert.ok(pairs.some((base, at) => at % 2 === 0 && (BigInt(bad) & pairs[at + 1]) === base));
      assert.ok(ranges.some(([start, end]) => start <= bad && bad < end));
      assert.ok(numbersIn(windows.text).includes(BigInt(bad) >> 12n));
    }
  };
  fc.assert(fc.property(fc.array(address, { minLength: 1, maxLength: 80, size: 'max' }), covers), {
    seed: 1,
    numRuns: 40,
  });
});

test('a column of 64 pages loses no good page under GRUB, and the fewest under Linux', () => {
  const { grub, linux } = fixesFor(Array.from({ length: 64 }, (_, row) => GIB + row * MIB));
  assert.is(grub.fencedBytes, 64 * 4096);
  assert.is(linux.fencedBytes, 28 * 4096 + 36 * MIB);
});

test('what cannot be covered is said: too many pages, unlisted errors, displaced errors', () => {
  assert.is(fixesFor(Array.from({ length: 1200 }, (_, page) => GIB + page * 4096)).windows, null);
  assert.is(fixesFor([GIB], { unlisted: 1 }).partial, true);
  assert.is(fixesFor([GIB], { test: 6 }).grub, null);
  assert.is(fixesFor([]), null);
});

test('a small range that fails too often to list is fenced off whole', async () => {
  const config = 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=20';
  const { run } = await simulate({ config, faults: ['hole:address=0x110000,kib=64'] });
  assert.ok(run.results.errors.count > run.results.errors.listed.length);
  assert.is(fixesOf(run).linux.text, 'memmap=64K$0x110000');
});

test('the retest config meets the same error with the same data, in less memory', async () => {
  const scenario = { sizeBytes: 8 * MIB, faults: ['stuck:address=0x810048,bit=5,value=1'] };
  const first = await simulate({
    ...scenario,
    config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=20\nSEED=1234',
  });
  const config = `${fixesOf(first.run).retest}AUTOMODE=1\r\nMAXERRCOUNT=1`;
  const { run } = await simulate({ ...scenario, config });
  assert.equal(run.config.problems, []);
  assert.equal(run.memory.claimed, [[8 * MIB, 9 * MIB]]);
  assert.is(run.results.errors.listed[0].expected, first.run.results.errors.listed[0].expected);
});

test.run();
