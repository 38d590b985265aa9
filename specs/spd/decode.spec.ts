import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeSpd } from '../../machines/spd/decode.ts';
import { describeModule, describeTiming, profileName } from '../../machines/spd/describe.ts';
import { dumpLines } from '../../machines/spd/dump-text.ts';
import { spd } from '../../ui/cli/commands/spd.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { ddr2, ddr3, ddr4, ddr5 } from './made-modules.ts';

function summaryOf(bytes: Uint8Array): string[] {
  const module = decodeSpd(bytes);
  const { moduleType, ranks, manufacturer, partNumber, serialNumber, made, checksumOk } = module;
  assert.equal([manufacturer, serialNumber, made], ['Kingston', '1234ABCD', '2021-W07']);
  assert.ok(checksumOk);
  return [
    `${describeModule(module)} ${moduleType} ${ranks}R ${partNumber}`,
    describeTiming(module.jedec),
    ...module.profiles.map((profile) => `${profileName(profile)} ${describeTiming(profile)}`),
  ];
}

test('each generation gives its size, timings, label and profiles', () => {
  assert.equal([ddr2(), ddr3(), ddr4(), ddr5()].flatMap(summaryOf), [
    '2GB DDR2 ECC PC2-5300 RDIMM 2R RC2-667',
    '5-5-5-15 / 667 MT/s / 1.8V',
    '8GB DDR3 PC3-12800 UDIMM 2R RC3-1600',
    '11-11-11-28 / 1600 MT/s / 1.5V',
    'XMP 1.3 #1 11-12-13-30 / 2133 MT/s / 1.6V',
    '16GB DDR4 PC4-21300 SO-DIMM 2R RC4-2666',
    '19-19-19-43 / 2666 MT/s / 1.2V',
    'XMP 2.0 #1 16-19-20-39 / 3600 MT/s / 1.35V',
    '48GB DDR5 PC5-44800 UDIMM 2R RC5-5600',
    '46-45-45-90 / 5600 MT/s / 1.1V',
    'XMP 3.0 #1 32-39-39-80 / 6400 MT/s / 1.4V',
    'EXPO 1.0 #1 30-36-36-76 / 6000 MT/s / 1.35V',
  ]);
});

test('stacked dies and unequal ranks count in the size, and an unknown maker shows its code', () => {
  assert.is(decodeSpd(ddr4({ patch: { 6: [0xb2] } })).sizeMiB, 65536);
  assert.is(decodeSpd(ddr5({ patch: { 8: [4, 0, 0x20], 234: [0x48] } })).sizeMiB, 40960);
  assert.is(decodeSpd(ddr3({ maker: [0x8f, 0x91] })).manufacturer, 'Bank 16, ID 0x11');
});

test('a checksum notices a flipped bit exactly as far as it reaches', () => {
  const longCrc = () => ddr3({ patch: { 0: [0x12] } });
  const reaches = [
    [ddr2, 63],
    [ddr3, 116],
    [longCrc, 127],
    [ddr4, 255],
    [ddr5, 511],
  ] as const;
  for (const [make, last] of reaches) {
    const survives = (offset: number) => {
      const bytes = make();
      bytes[offset] ^= 1;
      return decodeSpd(bytes).checksumOk;
    };
    assert.equal([3, last, last + 1].map(survives), [false, false, true]);
  }
  const damaged = ddr5();
  damaged[900] ^= 1;
  assert.equal(
    decodeSpd(damaged).profiles.map(({ checksumOk }) => checksumOk),
    [true, false],
  );
});

test('any bytes decode to finite numbers and printable text', () => {
  const dumps = fc.uint8Array({ minLength: 3, maxLength: 1024, size: 'max' });
  const isTame = (bytes: Uint8Array, type: number) => {
    bytes[2] = type;
    JSON.stringify(decodeSpd(bytes), (name, value) => {
      if (typeof value === 'number') assert.ok(Number.isFinite(value) && value >= 0, name);
      if (typeof value === 'string') assert.match(value, /^[ -~]+$/);
      return value;
    });
  };
  fc.assert(fc.property(dumps, fc.constantFrom(8, 11, 12, 18), isTame), { numRuns: 400, seed: 1 });
  for (const type of [8, 11, 12, 18]) {
    for (const filler of [0, 0xff]) isTame(new Uint8Array(1024).fill(filler), type);
  }
});

const path = join(scratchFolder(), 'module.spd');

function command(contents: Uint8Array | string) {
  writeFileSync(path, contents);
  const said = { stdout: '', stderr: '' };
  const writes = [process.stdout.write, process.stderr.write];
  for (const name of ['stdout', 'stderr']) process[name].write = (text) => (said[name] += text);
  try {
    const code = spd.run([path, '--json']);
    return { code, json: JSON.parse(said.stdout), stderr: said.stderr };
  } finally {
    [process.stdout.write, process.stderr.write] = writes;
  }
}

const textOf = (bytes: Buffer) => dumpLines({ slot: 0, hex: bytes.toString('hex') });

test('rowcall spd gives the same JSON for raw bytes and for lines from a log', () => {
  const { code, json } = command(ddr5());
  assert.equal([code, json.generation, json.sizeMiB, json.maxJedecMTs], [0, 'DDR5', 49152, 5600]);
  const logged = textOf(ddr5()).map((line) => `2026-01-02 03:04:05 - ${line}\r\n`);
  assert.equal(command(logged.join('')).json, json);
});

test('rowcall spd decodes what it can of an imperfect dump, and says what is wrong', () => {
  const half = command(ddr4().subarray(0, 256));
  assert.equal([half.code, half.json.sizeMiB, half.json.partNumber], [2, 16384, null]);
  assert.match(half.stderr, 'only 256 of 512 bytes: the second page');
  assert.match(command(ddr3().fill(1, 126, 127)).stderr, 'checksum (CRC) is wrong');
  const refusals = [
    ['', 'only 0 bytes'],
    [ddr5().subarray(0, 128), 'a DDR5 SPD needs at least 512'],
    [Buffer.alloc(256, 0xff), 'is 0xFF'],
    [Buffer.alloc(100_000), 'at most 1024 bytes'],
    [textOf(ddr3()).with(3, '00 GG').join('\n'), 'module.spd:4: expected'],
    [textOf(ddr3()).with(3, '00 00').join('\n'), 'module.spd:5: the row before'],
  ] as const;
  for (const [contents, message] of refusals) {
    assert.throws(
      () => command(contents),
      ({ message: said }) => said.includes(message),
      message,
    );
  }
});

test.run();
