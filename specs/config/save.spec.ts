import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseConfig } from '../../effects/config/parse.ts';
import { rewriteConfig } from '../../effects/config/rewrite.ts';
import { saveConfig } from '../../effects/config/save.ts';
import { SimulatedFiles } from '../../effects/simulated/files.ts';

const rewritten = (old: Buffer, changes: object) =>
  Buffer.from(rewriteConfig(old, { ...parseConfig(old).settings, ...changes }));

test('only the changed lines change, and they keep their comments', () => {
  const old =
    '# caf\xE9\r\n numpass = "2"  # quick\r\nODD=1\r\nEXITMODE=7\r\nADDRLIMHI=1g\r\n#CPUNUM=3';
  assert.is(
    rewritten(Buffer.from(old, 'latin1'), { NUMPASS: 9, ADDRLIMHI: null, CPUNUM: 1 }).toString(
      'latin1',
    ),
    '# caf\xE9\r\nNUMPASS=9  # quick\r\nODD=1\r\nEXITMODE=7\r\n#ADDRLIMHI=1g\r\n#CPUNUM=3\r\nCPUNUM=1\r\n',
  );
});

test('a comment too long for its line moves above it, and the setting still counts', () => {
  const comment = `# ${'x'.repeat(8190)}`;
  const saved = rewritten(Buffer.from(`NUMPASS=2 ${comment}\n`), { NUMPASS: 9 });
  assert.is(saved.toString(), `# ${comment}\nNUMPASS=9\n`);
  assert.is(parseConfig(saved).settings.NUMPASS, 9);
});

test('a byte-order mark and UTF-16 stay', () => {
  for (const encoding of ['utf8', 'utf16le']) {
    const old = Buffer.from('\uFEFFNUMPASS=2\n# 日本\n', encoding);
    assert.is(rewritten(old, { NUMPASS: 3 }).toString(encoding), '\uFEFFNUMPASS=3\n# 日本\n');
  }
});

test('whatever the old file held, the new one reads as the settings that were saved', () => {
  const line = fc.constantFrom(
    'NUMPASS=2',
    'numpass=x',
    'TSTLIST=1,2 ; 3',
    '# NUMPASS=5',
    '',
    '=',
    'CPULIST=1 # a=b',
  );
  const changes = fc.record({
    NUMPASS: fc.integer({ min: 1, max: 5 }),
    TSTLIST: fc.constantFrom([1], [20, 3]),
    CPULIST: fc.constantFrom(null, [0, 2]),
  });
  fc.assert(
    fc.property(
      fc.array(line),
      fc.constantFrom('\n', '\r\n', '\r'),
      changes,
      (lines, end, change) => {
        const old = Buffer.from(lines.join(end));
        assert.equal(parseConfig(rewritten(old, change)).settings, {
          ...parseConfig(old).settings,
          ...change,
        });
      },
    ),
    { seed: 1 },
  );
});

test('wherever the stick fills up, the old file survives', () => {
  const old = '# keep me\nNUMPASS=2\n';
  const settings = { ...parseConfig(Buffer.from(old)).settings, MEMCACHE: 0 };
  for (let capacityBytes = old.length; capacityBytes < 2 * old.length + 11; capacityBytes++) {
    const files = new SimulatedFiles({ files: { 'mt86.cfg': old }, capacityBytes });
    assert.throws(() => saveConfig(files, 'mt86.cfg', settings), /the disk is full/);
    assert.is(files.text('mt86.cfg'), old);
  }
});

test.run();
