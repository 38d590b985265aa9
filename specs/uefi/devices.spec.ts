import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { createUefiClock } from '../../effects/uefi/clock.ts';
import { createUefiConsole } from '../../effects/uefi/console.ts';
import { createUefiFiles } from '../../effects/uefi/files.ts';
import { createUefiKeyboard } from '../../effects/uefi/keyboard.ts';
import { STATUS } from '../../effects/uefi/status.ts';
import { bufferOf, FakeDisk, firmwareWith } from './fake-firmware.ts';

test('files are flushed and closed after each call, in folders made on the way', () => {
  const disk = new FakeDisk();
  const files = createUefiFiles(disk.firmware);
  assert.is(files.size('a/b/log'), undefined);
  files.write('a/b/log', Buffer.from('a long line'));
  files.write('a/b/log', Buffer.from('one'));
  assert.is(disk.unflushed.size, 0);
  files.append('a/b/log', Buffer.from(' two'));
  assert.is(String(disk.files.get('a\\b\\log')), 'one two');
  assert.is(String(bufferOf(files.read('a/b/log', 4, 2 ** 40))), 'two');
  assert.is(files.read('a/b/log', 99, 1).length, 0);
  assert.equal([...disk.openPaths, ...disk.unflushed], []);
});

test('a full disk keeps an old file, and is left with no part of a new one', () => {
  const disk = new FakeDisk();
  const files = createUefiFiles(disk.firmware);
  files.write('old', Buffer.from('kept'));
  disk.largestFileBytes = 4;
  assert.throws(() => files.write('old', Buffer.from('too long')), /the disk is full/);
  assert.throws(() => files.write('new', Buffer.from('too long')), /the disk is full/);
  assert.equal([...disk.files].join(), 'old,kept');
  assert.equal(disk.openPaths, []);
});

test('other failures of the disk are told in plain words, or else by number', () => {
  const append = (status: number) => () =>
    createUefiFiles(firmwareWith({ openFile: () => status })).append('log', Buffer.from('x'));
  assert.throws(append(STATUS.writeProtected), /the disk is read-only/);
  assert.throws(append(STATUS.noMedia), /there is no disk/);
  assert.throws(append(-33), /error 33/);
});

test('a date that does not exist counts as no clock', () => {
  const wallSeconds = (year: number, ...rest: number[]) =>
    createUefiClock(
      firmwareWith({
        readTime(time) {
          time.set(rest, bufferOf(time).writeUInt16LE(year));
          return 0;
        },
      }),
    ).wallSeconds();
  assert.is(wallSeconds(2024, 2, 29, 23, 59, 58), Date.parse('2024-02-29T23:59:58Z') / 1000);
  assert.is(wallSeconds(2023, 2, 29, 0, 0, 0), undefined);
  assert.is(wallSeconds(2024, 1, 1, 24, 0, 0), undefined);
  assert.is(wallSeconds(0, 0, 0, 0, 0, 0), undefined);
  const broken = firmwareWith({ readTime: () => STATUS.deviceError });
  assert.is(createUefiClock(broken).wallSeconds(), undefined);
});

test('keys get their web names, and those without one are dropped', () => {
  const read = (key: number) => createUefiKeyboard(firmwareWith({ readKey: () => key })).read();
  assert.equal([0x1_0000, 0xb_0000, 0x16_0000, 0x17_0000, 0x0d, 0x20, 0xe9].map(read), [
    ...['ArrowUp', 'F1', 'F12', 'Escape', 'Enter', ' ', 'é'],
  ]);
  assert.equal([STATUS.notReady, 0, 0x03, 0x80_0000].map(read).filter(Boolean), []);
});

test('the console gets no control characters, and has a size even without a screen', () => {
  const written: unknown[] = [];
  const console = createUefiConsole(
    firmwareWith({
      readConsoleSize: () => STATUS.unsupported,
      writeConsole: (...values) => written.push(...values),
    }),
  );
  console.write(3, 4, 'a\x1b[2J\0b', 'yellow', 'blue');
  assert.equal(written, [3, 4, 0x1e, 'a?[2J?b']);
  assert.equal(console.size(), { columns: 80, rows: 25 });
});

test('a console that refuses its far columns is used at the width that works, in each mode', () => {
  let workingColumns = 80;
  const console = createUefiConsole(
    firmwareWith({
      readConsoleSize: () => (100 << 16) | 31,
      readConsoleMode: () => 0,
      setConsoleMode: () => (workingColumns = 100),
      writeConsole: (column) => (column < workingColumns ? 0 : STATUS.unsupported),
    }),
  );
  assert.equal(console.size(), { columns: 80, rows: 31 });
  console.setMode?.(2);
  assert.equal(console.size(), { columns: 100, rows: 31 });
});

test('a console mode is set only if it differs, and a refused one gives way to mode 0', () => {
  const modesSet = (present: number, wanted: number) => {
    const modes: number[] = [];
    const setConsoleMode = (mode: number) =>
      modes.push(mode) && mode > 2 ? STATUS.unsupported : 0;
    const firmware = firmwareWith({ readConsoleMode: () => present, setConsoleMode });
    createUefiConsole(firmware).setMode?.(wanted);
    return modes;
  };
  assert.equal(
    [modesSet(2, 2), modesSet(0, 2), modesSet(2, 9), modesSet(0, 9)],
    [[], [2], [9, 0], [9]],
  );
});

test.run();
