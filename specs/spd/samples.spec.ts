import { existsSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeSpd } from '../../machines/spd/decode.ts';

const FOLDER = new URL('../../../shared/samples/spd/', import.meta.url);
const hasSamples = existsSync(FOLDER);
if (!hasSamples) console.log('Skipped: there are no sample SPD dumps beside the project.');
const withSamples = hasSamples ? test : test.skip;

const decoded = (name: string) => decodeSpd(readFileSync(new URL(name, FOLDER)));

const rowsOf = (name: string) =>
  readFileSync(new URL(name, FOLDER), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));

withSamples('every sample dump decodes to its reference values', () => {
  const rows = rowsOf('expected.tsv');
  assert.ok(rows.length >= 40);
  for (const [file, generation, size, ranks, speed, ecc, type, maker, part, , clocks] of rows) {
    const module = decoded(file);
    assert.equal(
      [module.generation, module.sizeMiB, module.ranks, module.jedec.speedMTs, module.ecc],
      [generation, +size, +ranks, speed === '666' ? 667 : +speed, ecc === 'yes'],
      file,
    );
    assert.equal(
      [module.moduleType, module.manufacturer, module.partNumber, module.jedec.clocks.join('-')],
      [type, maker, part, clocks],
      file,
    );
    assert.ok(module.checksumOk, file);
  }
});

withSamples('the sample dumps hold the reference profiles, and no others', () => {
  const found = rowsOf('expected.tsv').flatMap(([file]) =>
    decoded(file).profiles.map((profile) => [
      file,
      `${profile.kind} ${profile.version} #${profile.number}`,
      String(profile.cyclePs),
      profile.clocks.join('-'),
      (profile.millivolts / 1000).toFixed(2),
      { true: 'OK', false: 'wrong', null: 'n/a' }[String(profile.checksumOk)],
    ]),
  );
  assert.equal(
    found,
    rowsOf('profiles.tsv').map((row) => row.slice(0, 7).toSpliced(3, 1)),
  );
});

withSamples('a wrong checksum and a missing second page are noticed in real dumps', () => {
  assert.is(decoded('edge/ddr3-corsair-CM3X2G1600C9-badcrc.bin').checksumOk, false);
  const half = decoded('edge/ddr4-corsair-CMK8GX4M2A2400C16-page0only.bin');
  assert.equal([half.checksumOk, half.manufacturer, half.partNumber], [true, null, null]);
});

test.run();
