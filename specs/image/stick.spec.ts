import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { keepFile } from '../../effects/image/keep-files.ts';
import { readStickFile, readStickFiles } from '../../effects/image/read-stick.ts';
import { bootableTree, stickBytes, writeStick } from '../../effects/image/write-stick.ts';
import { followStickLog } from '../../effects/qemu/stick-log.ts';
import { MIB } from '../../machines/memory/address.ts';
import { toolEnvironment } from '../../native/build/tools.ts';
import { scratchFolder } from '../rig/scratch.ts';

const CLUSTER_BYTES = 2048;
const nextFreeHintOffset = MIB + 512 + 492;
const env = { ...toolEnvironment, LC_ALL: 'C.UTF-8' };
const tool = (program, args, options = {}) => execFileSync(program, args, { env, ...options });
const mtool = (program, path, args, options = {}) =>
  tool(program, ['-i', `${path}@@1M`, ...args], options);
const put = (path, name, input) =>
  mtool('mcopy', path, ['-o', '-', `::EFI/BOOT/${name}`], { input });

function newStick(files) {
  const path = join(scratchFolder(), 'stick.img');
  writeStick(path, bootableTree(files));
  return path;
}

function patchWord(path, offset, value) {
  const descriptor = fs.openSync(path, 'r+');
  fs.writeSync(descriptor, Uint32Array.of(value), 0, 4, offset);
  fs.closeSync(descriptor);
}

/** Enough alike names to need numbered short names and a second cluster for their folder. */
const awkwardFiles = {
  'BOOTX64.EFI': randomBytes(300_001),
  'mt86.cfg': Buffer.from('NUMPASS=1\r\n'),
  'thirteen.char': randomBytes(CLUSTER_BYTES),
  'Prüfung 検査.txt': randomBytes(CLUSTER_BYTES + 1),
  empty: Buffer.alloc(0),
  ...Object.fromEntries(
    Array.from({ length: 20 }, (_, day) => [`MemTest86-Report-${day}.html`, randomBytes(day)]),
  ),
};

test('sgdisk finds both partition tables sound, with one partition that desktops mount', () => {
  const path = newStick(awkwardFiles);
  assert.match(String(tool('sgdisk', ['-v', path])), /^\s*No problems found/);
  assert.match(String(tool('sgdisk', ['-i', '1', path])), 'Microsoft basic data');
  assert.match(String(tool('sgdisk', ['--print-mbr', path])), /1 +524287 +primary +0xEE/);
});

test('fsck.fat finds a FAT32 volume with nothing to repair', () => {
  const path = newStick(awkwardFiles);
  tool('dd', [`if=${path}`, `of=${path}.fat`, 'bs=1M', 'skip=1', 'conv=sparse', 'status=none']);
  assert.match(String(tool('fsck.fat', ['-n', '-v', `${path}.fat`])), '32 bit entries');
  const [, ...findings] = String(tool('fsck.fat', ['-n', `${path}.fat`]))
    .trim()
    .split('\n');
  assert.match(findings.join('\n'), /^\S+: \d+ files, \d+\/\d+ clusters$/);
});

test('mtools reads each file back under its own name', () => {
  const folder = scratchFolder();
  mtool('mcopy', newStick(awkwardFiles), ['::EFI/BOOT/*', folder]);
  const copies = fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name))]);
  assert.equal(Object.fromEntries(copies), awkwardFiles);
});

test('an image takes little room on disk', () => {
  const { size, blocks } = fs.statSync(newStick(awkwardFiles));
  assert.is(size, 256 * MIB);
  assert.ok(blocks * 512 < 2 * MIB);
});

test('files that do not fit are refused, and the earlier image stays', () => {
  const path = newStick(awkwardFiles);
  assert.throws(() => writeStick(path, { big: new Uint8Array(stickBytes) }), /do not fit/);
  assert.equal(readStickFile(path, 'MT86.CFG'), awkwardFiles['mt86.cfg']);
});

test('the reader finds what mtools added, even in scattered clusters, and not what it deleted', () => {
  const kept = randomBytes(5000);
  const path = newStick({ 'a long name, deleted': randomBytes(5000), 'kept.txt': kept });
  mtool('mdel', path, ['::EFI/BOOT/a long name, deleted']);
  put(path, 'short.txt', 'x');
  // Told to look for room from the start, mtools fills the hole and goes on behind the rest.
  patchWord(path, nextFreeHintOffset, 2);
  const log = randomBytes(20 * CLUSTER_BYTES + 3000);
  put(path, 'MemTest86.log', log);
  assert.match(String(mtool('mshowfat', path, ['::EFI/BOOT/MemTest86.log'])), '> <');
  const names = readStickFiles(path).map(({ name }) => name);
  assert.equal(names.sort(), ['MemTest86.log', 'kept.txt', 'short.txt']);
  assert.ok(readStickFile(path, 'MemTest86.log', 2049).equals(log.subarray(2049)));
});

const log = randomBytes(5 * CLUSTER_BYTES);
// The root and two folders take clusters 2 to 4, so the log's second cluster is 6.
const secondLinkOffset = MIB + 32 * 512 + 6 * 4;

for (const [damage, link] of [
  ['was never extended', 0],
  ['loops', 5],
  ['leaves the disk', 0x0100_0000],
]) {
  test(`a file whose chain ${damage} is read as far as it goes`, () => {
    const path = newStick({ log });
    patchWord(path, secondLinkOffset, link);
    const bytes = log.subarray(0, 2 * CLUSTER_BYTES);
    assert.equal(readStickFiles(path), [{ name: 'log', bytes, isWhole: false }]);
  });
}

test('an image that is cut short gives what it still holds, or says what is missing', () => {
  const path = newStick({ log });
  fs.truncateSync(path, 4 * MIB);
  fs.truncateSync(path, fs.readFileSync(path).indexOf(log) + 3000);
  assert.equal(readStickFile(path, 'log'), log.subarray(0, 3000));
  fs.truncateSync(path, MIB);
  assert.throws(() => readStickFiles(path), /no FAT32 volume/);
  fs.truncateSync(path, 100);
  assert.throws(() => readStickFiles(path), /no GUID partition table/);
});

test('following a log gives each line once, when it is whole', () => {
  const path = newStick({});
  const newLines = followStickLog(path);
  assert.equal(newLines(), []);
  put(path, 'MemTest86.log', 'one\r\ntw\0\0\r\n');
  assert.equal(newLines(), ['one']);
  put(path, 'MemTest86.log', 'one\r\ntwo\r\nthree\r\n');
  assert.equal(newLines(), ['two', 'three']);
});

test('bringing a file back keeps each earlier one, and stays within the folder', () => {
  const folder = scratchFolder();
  for (const text of ['1', '2', '3']) keepFile({ name: 'a.log', bytes: Buffer.from(text) }, folder);
  keepFile({ name: '../a.log', bytes: Buffer.from('4') }, folder);
  const texts = fs
    .readdirSync(folder)
    .map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]);
  assert.equal(Object.fromEntries(texts), {
    'a.1.log': '1',
    'a.2.log': '2',
    'a.log': '3',
    '_._a.log': '4',
  });
});

test.run();
