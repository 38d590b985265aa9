import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeSpd } from '../../machines/spd/decode.ts';
import { readSample, sampleRows, testWithSamples } from '../rig/samples.ts';

const decoded = (name: string) => decodeSpd(readSample(`spd/${name}`));

testWithSamples('every sample dump decodes to its reference values', () => {
  const rows = sampleRows('spd/expected.tsv');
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

testWithSamples('the sample dumps hold the reference profiles, and no others', () => {
  const found = sampleRows('spd/expected.tsv').flatMap(([file]) =>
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
    sampleRows('spd/profiles.tsv').map((row) => row.slice(0, 7).toSpliced(3, 1)),
  );
});

testWithSamples('a wrong checksum and a missing second page are noticed in real dumps', () => {
  assert.is(decoded('edge/ddr3-corsair-CM3X2G1600C9-badcrc.bin').checksumOk, false);
  const half = decoded('edge/ddr4-corsair-CMK8GX4M2A2400C16-page0only.bin');
  assert.equal([half.checksumOk, half.manufacturer, half.partNumber], [true, null, null]);
});

test.run();
