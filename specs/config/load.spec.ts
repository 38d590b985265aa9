import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadConfig } from '../../effects/config/load.ts';
import { describeValue } from '../../machines/settings/describe.ts';
import { DEFAULT_SETTINGS, isSettingName } from '../../machines/settings/settings.ts';
import { readSample, samplesIn, testWithSamples } from '../rig/samples.ts';

const folderOf = (contents) => ({
  size: (name) => contents[name]?.length,
  read: (name, offset, length) => Buffer.from(contents[name]).subarray(offset, offset + length),
});

const failing = () => {
  throw new Error('the disk does not answer');
};

test('without a file, the defaults apply and nothing is wrong', () => {
  assert.equal(loadConfig(folderOf({})), { file: null, settings: DEFAULT_SETTINGS, problems: [] });
});

test('a file of exactly 1 MiB is read', () => {
  const config = loadConfig(folderOf({ 'mt86.cfg': '\nNUMPASS=7'.padStart(2 ** 20, '#') }));
  assert.equal([config.file, config.settings.NUMPASS, config.problems], ['mt86.cfg', 7, []]);
});

const unusable = [
  ['an oversized file', { size: () => 2 ** 20 + 1, read: failing }, 'larger than 1 MiB'],
  ['a failing disk', { size: failing }, 'mt86.cfg cannot be read: the disk does not answer'],
  ['a short read', { size: () => 10, read: () => Buffer.from('NUMPASS=1') }, 'byte 9 of 10'],
  ['a leftover .txt', folderOf({ 'mt86.cfg.txt': 'NUMPASS=1' }), 'rename it to mt86.cfg'],
];
for (const [subject, files, cause] of unusable) {
  test(`${subject} is a problem at line 0, and the defaults apply`, () => {
    const { file, settings, problems } = loadConfig(files);
    assert.equal([file, settings, problems.at(-1).line], [null, DEFAULT_SETTINGS, 0]);
    assert.match(problems.at(-1).message, cause);
  });
}

testWithSamples('real configs load as written, apart from the settings of later versions', () => {
  for (const name of samplesIn('cfg')) {
    const bytes = readSample(name);
    const { settings, problems } = loadConfig(folderOf({ 'mt86.cfg': bytes }));
    for (const { harmless, message } of problems) assert.ok(harmless, message);
    for (const [, key, value] of bytes.toString().matchAll(/^(\w+)=(\S+)/gm)) {
      if (isSettingName(key)) assert.is(describeValue(key, settings[key]), value, name);
    }
  }
});

test.run();
