import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseBlacklist } from '../../effects/config/blacklist.ts';
import { parseCustomTests } from '../../effects/config/custom-tests.ts';
import { meaningfulLines } from '../../effects/config/lines.ts';
import { loadConfig } from '../../effects/config/load.ts';
import { parseConfig } from '../../effects/config/parse.ts';
import { blacklistTemplate } from '../../effects/config/template.ts';
import { SimulatedFiles } from '../../effects/simulated/files.ts';
import { GIB } from '../../machines/memory/address.ts';
import { DEFAULT_SETTINGS } from '../../machines/settings/settings.ts';
import { examine } from '../../ui/cli/commands/config/kinds.ts';
import { readSample, samplesIn, testWithSamples } from '../rig/samples.ts';

const bytesOf = (...lines) => Buffer.from(lines.join('\n'));
const load = (files, identity?) => loadConfig(new SimulatedFiles({ files }), identity);
const linesOf = ({ problems }) => problems.map(({ line }) => line);

test('a blacklist line means the same however it is written', () => {
  const entry = { board: 'B9, #2', fixedIn: 'F3', partial: false, flags: ['DISABLE_MP'] };
  for (const bytes of [
    bytesOf('"B9, #2","F3",EXACT,DISABLE_MP'),
    bytesOf('\uFEFF "B9, #2" , F3 ,\texact , "disable_mp",, # why, "really'),
    bytesOf(',,,', '"# a, b",,', '“B9, #2”,“F3”,EXACT,DISABLE_MP // why\r'),
    bytesOf('"B9,\xA0#2";F3;ＥＸＡＣＴ;DISABLE_MP;;'),
    bytesOf('"B9, #2"\t"""F3"""\tEXACT\tDISABLE_MP'),
    Buffer.from("; é\r'B9, #2',F3,EXACT,DISABLE_MP", 'utf16le'),
  ]) {
    const { listed, problems } = parseBlacklist(bytes);
    assert.equal([listed, problems], [[entry], []], bytes.toString());
  }
});

test('a bad blacklist line is a problem on its line, and the others still count', () => {
  const bad = ['"B9,ALL,EXACT,DISABLE_MP', '"",ALL,PARTIAL,DISABLE_MP', 'B9,ALL,EXACT'];
  const misspelt = ['B9,ALL,EXAKT,DISABLE_MP', 'B9,ALL,EXACT,DISABLEMP'];
  const good = 'B9,ALL,EXACT,RESTRICT_MP|DISABLE_LANG';
  const blacklist = parseBlacklist(bytesOf(...bad, ...misspelt, good), { board: 'B9' });
  assert.equal(linesOf(blacklist), [1, 2, 3, 4, 5]);
  assert.match(blacklist.problems[4].message, 'did you mean DISABLE_MP?');
  assert.equal(blacklist.restrictions, ['RESTRICT_MP', 'DISABLE_LANG']);
});

test('an entry applies to its board until the BIOS version that fixes it', () => {
  for (const [entry, board, biosVersion, applies] of [
    ['B9,F10,EXACT', 'B9', 'F9', true],
    ['B9,F10,EXACT', 'B9', 'F10', false],
    ['B9,F10,EXACT', 'B9', 'f11a', false],
    ['B9,1701,EXACT', 'B9', '0902', true],
    ['B9,1701,EXACT', 'B9', undefined, true],
    ['B9,ALL,EXACT', 'b9', '1', false],
    ['B9,ALL,EXACT', 'B9 II', '1', false],
    ['B9,ALL,PARTIAL', 'Pro B9 II', '1', true],
    ['B9,ALL,PARTIAL', undefined, '1', false],
  ] as const) {
    const others = Array(300).fill('Other,ALL,EXACT,DISABLE_LANG');
    const bytes = bytesOf(...others, `${entry},DISABLE_MP`);
    const { restrictions } = parseBlacklist(bytes, { board, biosVersion });
    assert.equal(restrictions, applies ? ['DISABLE_MP'] : [], `${entry} ${board} ${biosVersion}`);
  }
});

test('the blacklist template names no board, and its example is sound', () => {
  assert.is(parseBlacklist(bytesOf(blacklistTemplate())).entryCount, 0);
  const example = parseBlacklist(bytesOf(blacklistTemplate().replace('# "Ex', '"Ex')));
  assert.equal([example.entryCount, example.problems], [1, []]);
});

test("the board's config comes first, then the memory size's, then mt86.cfg", () => {
  const files = { '.._A_B-mt86.cfg': '', '16GB-mt86.cfg': '', 'mt86.cfg': '' };
  const found = (board, installedBytes) => load(files, { board, installedBytes }).file;
  assert.is(found('../A\\B', 16 * GIB), '.._A_B-mt86.cfg');
  assert.is(found('Other', 15.8 * GIB), '16GB-mt86.cfg');
  assert.is(found('', 32 * GIB), 'mt86.cfg');
  const { problems } = load({ 'B9-mt86.cfg.txt': '' }, { board: 'B9' });
  assert.match(problems[0].message, 'rename it to B9-mt86.cfg');
});

test('a custom test that cannot run as written is a problem, and shifts no numbers', () => {
  const parsed = parseCustomTests(
    bytesOf(
      'MOVINV9,PAT_DEF,1,CACHE_DEF,a',
      'movinv8 , 5a , 4 , cache_dis , "Short, \x1Bodd" # why',
      'MOD20,PAT_RAND,0,CACHE_EN,c',
      'MOD20,PAT_WALK01,99999,CACHE_DEF',
    ),
  );
  assert.equal(linesOf(parsed), [1, 3, 4, 4]);
  assert.equal(parsed.tests, [
    { test: 101, name: 'Short,  odd', type: 'MOVINV8', pattern: 90, iterations: 4, cached: false },
    { test: 103, name: 'MOD20', type: 'MOD20', iterations: 25 },
  ]);
});

test('TSTLIST picks custom tests by place or number, and a lost file brings the standard ones', () => {
  const own = Array(3).fill('ADDROWN,PAT_DEF,ITER_DEF,CACHE_DEF,x').join('\n');
  for (const [config, tests, problemCount] of [
    ['TESTCFGFILE=own', [100, 101, 102], 0],
    ['TESTCFGFILE=own\nTSTLIST=2,100', [102, 100], 0],
    ['TESTCFGFILE=own\nTSTLIST=1,5', [101], 1],
    ['TESTCFGFILE=lost\nTSTLIST=100', DEFAULT_SETTINGS.TSTLIST, 2],
    ['TESTCFGFILE=../own', DEFAULT_SETTINGS.TSTLIST, 2],
  ] as const) {
    const { settings, problems } = load({ own, 'mt86.cfg': config });
    assert.equal([settings.TSTLIST, problems.length], [tests, problemCount], config);
  }
});

test('a later setting is a mere note, unless a verdict may depend on it', () => {
  const { problems } = parseConfig(bytesOf('VERBOSITY=1', 'SPDMATCH=0', 'EXACTSPDSIZE=8192'));
  assert.equal(
    problems.map(({ harmless }) => harmless),
    [true, true, undefined],
  );
});

test('of several configurations in one file, the first is read and the rest pointed out', () => {
  const config = parseConfig(
    bytesOf('<CONFIG="a">', 'NUMPASS=9', '</CONFIG>', '<CONFIG="b">', 'NUMPASS=1', '</CONFIG>'),
  );
  assert.equal([config.settings.NUMPASS, linesOf(config)], [9, [4]]);
});

test('lines are the same wherever the pieces of a file end', () => {
  const text = 'a\r\r\nb\r\rc\r\n\n d ';
  const lines = [...meaningfulLines([text])];
  assert.equal(
    lines.map(({ number }) => number),
    [1, 2, 4, 6],
  );
  assert.equal([...meaningfulLines([...text])], lines);
});

test('config check tells the kinds of file apart', () => {
  const kindOf = (name, text) =>
    Object.keys(examine(name, bytesOf(text), new SimulatedFiles({})).contents)[0];
  assert.is(kindOf('a.cfg', 'B9,ALL,EXACT,DISABLE_MP'), 'entries');
  assert.is(kindOf('blacklist.cfg', 'oops'), 'entries');
  assert.is(kindOf('a.cfg', 'HAMMER,PAT_DEF,1,CACHE_DEF,x'), 'tests');
  assert.is(kindOf('a.cfg', 'TSTLIST=1,2,3,4'), 'settings');
});

testWithSamples('real blacklists load whole', () => {
  for (const name of samplesIn('blacklist')) {
    const bytes = readSample(name);
    const { entryCount, problems } = parseBlacklist(bytes);
    assert.equal([entryCount, problems], [bytes.toString().match(/^"/gm)?.length, []]);
  }
});

test.run();
