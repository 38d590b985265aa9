import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseConfig } from '../../effects/config/parse.ts';
import { MOST_LISTED_PROBLEMS } from '../../effects/config/problems.ts';
import { configTemplate } from '../../effects/config/template.ts';
import { DEFAULT_SETTINGS, SETTING_NAMES } from '../../machines/settings/settings.ts';

const parse = (...lines) => parseConfig(Buffer.from(lines.join('\n')));
const clean = (changes) => ({ settings: { ...DEFAULT_SETTINGS, ...changes }, problems: [] });

const accepted = [
  ['TSTLIST=13,3-5,3,0,', [13, 3, 4, 5, 0]],
  ['ADDRLIMLO=0x1FFFFF000', 0x1fffff000],
  ['ADDRLIMLO=0x1B', 27],
  ['ADDRLIMHI=6 GiB', 6 * 2 ** 30],
  ['HAMMERSTEP=4k', 4096],
  ['HAMMERPAT=10101010', 0x10101010],
  ['HAMMERPAT=0', 0],
  ['BITFADESECS=010', 10],
  ['CPUSEL=rrobin', 'RROBIN'],
  ['LANG=JA_jp', 'ja-JP'],
  ['SPDPARTNO=Ab#1=2 # batch', 'Ab#1=2'],
  ['SPDMANUF="A # B" # maker', 'A # B'],
  ['SPDMANUF=Ａcme\xA0Inc', 'Acme Inc'],
  ['TFTPSERVERIP=192.000.2.01', '192.0.2.1'],
];
for (const [line, value] of accepted) {
  test(`${line} is read as ${value}`, () => {
    assert.equal(parse(line), clean({ [line.split('=')[0]]: value }));
  });
}

const refused = {
  NUMPASS: ['0', '-1', '1.5', '1e3', '10,000', '2 3', '"2', ''],
  TSTLIST: [
    '3,99',
    '3,100',
    '3;5',
    '3 ; 5',
    '3 5',
    '5-3',
    '1-2-3',
    '1,,2',
    ',',
    '0-99999999999999999999',
  ],
  ADDRLIMHI: ['FFFF', '0x', '0x10000000000001', '4X'],
  HAMMERPAT: ['0x100000000', ''],
  HAMMERSTEP: ['4095'],
  BITFADESECS: ['0', '600001'],
  REPORTNUMERRS: ['5001'],
  EXITMODE: ['3'],
  CPULIST: ['1024', '0-1023,'.repeat(3), `${'1,'.repeat(5000)}2`],
  CPUSEL: ['ALL'],
  TFTPSERVERIP: ['192.0.2.256', '192.0.2'],
};
for (const [name, values] of Object.entries(refused)) {
  test(`a bad ${name} is a problem on its line, and the default applies`, () => {
    for (const value of values) {
      const { settings, problems } = parse('# first', `${name}=${value}`, 'PASS1FULL=1');
      assert.equal(settings, clean({ PASS1FULL: 1 }).settings, value);
      assert.equal(
        problems.map(({ line }) => line),
        [2],
        value,
      );
    }
  });
}

const messages = [
  ['AUTOMODE=7', 'AUTOMODE is not valid as "7": it must be 0, 1 or 2; the default (0) applies'],
  ['NumPasses=2', '"NumPasses" is not a setting, and is ignored; did you mean NUMPASS?'],
  ['constructor=2', '"constructor" is not a setting, and is ignored'],
  ['spdmatch=1', 'SPDMATCH is a gate of later MemTest86 versions, and is not applied'],
  ['NUMPASS \x1B[2J', '"NUMPASS ?[2J" is not NAME=value, and is ignored'],
];
for (const [line, message] of messages) {
  test(`the problem says: ${message}`, () => {
    assert.equal(parse(line).problems, [{ line: 1, message }]);
  });
}

test('the last of a repeated key wins, with a note', () => {
  const { settings, problems } = parse('NUMPASS=2', '', 'NUMPASS=3');
  assert.is(settings.NUMPASS, 3);
  assert.equal(problems, [
    { line: 3, message: 'NUMPASS is also set on line 1; the last one counts' },
  ]);
  assert.is(parse('NUMPASS=2', 'NUMPASS=x').settings.NUMPASS, DEFAULT_SETTINGS.NUMPASS);
});

test('limits that leave nothing to test are a problem, and stay as given', () => {
  const { settings, problems } = parse('ADDRLIMHI=1M', 'ADDRLIMLO=0x100000');
  assert.equal([settings.ADDRLIMLO, settings.ADDRLIMHI, problems[0].line], [2 ** 20, 2 ** 20, 2]);
  assert.match(problems[0].message, 'no memory is tested');
});

test('a flood of problems is listed in part and counted, and later lines still count', () => {
  const { settings, problems } = parse(...Array(500).fill('x'.repeat(999)), 'NUMPASS=9');
  assert.is(settings.NUMPASS, 9);
  assert.is(problems.length, MOST_LISTED_PROBLEMS + 1);
  assert.match(problems.at(-1).message, `${500 - MOST_LISTED_PROBLEMS}`);
  assert.ok(problems.every(({ message }) => message.length < 100));
});

test('however a file is saved, it gives the settings and lines of the clean file', () => {
  const habits = fc.record({
    lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\r\r\n'),
    gap: fc.constantFrom('', ' ', '\t', '\xA0'),
    quote: fc.constantFrom('', '"', "'"),
    comment: fc.constantFrom('', '# für=1', ' ; note', ' // note'),
    ending: fc.constantFrom('', '\n', '\x1A', '\0\0\0'),
    recase: fc.constantFrom(String, (text) => text.toLowerCase()),
    encode: fc.constantFrom(
      (text) => Buffer.from(text),
      (text) => Buffer.from(`\uFEFF${text}`),
      (text) => Buffer.from(text, 'latin1'),
      (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
      (text) => Buffer.from(text, 'utf16le').swap16(),
    ),
  });
  const wanted = { TSTLIST: [5, 3], CPUSEL: 'SEQ', ADDRLIMHI: 2 ** 33, NUMPASS: 12 };
  const property = fc.property(
    habits,
    ({ lineEnd, gap, quote, comment, ending, recase, encode }) => {
      const lines = Object.entries(wanted).map(([name, value]) => {
        const written = quote + [value].flat().join(`${gap},${gap}`) + quote;
        return recase(['', name, '=', written, comment].join(gap));
      });
      const { settings, problems } = parseConfig(
        encode(['# à', 'oops', ...lines].join(lineEnd) + ending),
      );
      assert.equal(settings, clean(wanted).settings);
      assert.equal(
        problems.map(({ line }) => line),
        [2],
      );
    },
  );
  fc.assert(property, { seed: 86, numRuns: 500 });
});

test('any bytes as a value give settings that survive JSON, and printable problems', () => {
  const property = fc.property(
    fc.constantFrom(...SETTING_NAMES),
    fc.uint8Array(),
    (name, bytes) => {
      const { settings, problems } = parseConfig(Buffer.concat([Buffer.from(`${name}=`), bytes]));
      assert.equal(JSON.parse(JSON.stringify(settings)), settings);
      for (const { message } of problems) assert.match(message, /^[ -~]{1,250}$/);
    },
  );
  fc.assert(property, { seed: 86, numRuns: 500 });
});

test('the template names every setting and changes none, even with its defaults uncommented', () => {
  const template = configTemplate();
  assert.equal(template.match(/(?<=^#)\w+(?==)/gm), SETTING_NAMES);
  assert.equal(parse(template), clean({}));
  assert.equal(parse(template.replace(/^#(?=\w+=\S)/gm, '')), clean({}));
});

test.run();
