import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseConfig } from '../../effects/config/parse.ts';
import { rewriteConfig } from '../../effects/config/rewrite.ts';
import { planLayout, reservedSectors } from '../../effects/image/fat-layout.ts';
import { FatReader } from '../../effects/image/fat-reader.ts';
import { firstPartitionOffsetBytes } from '../../effects/image/gpt.ts';
import { shapeProblem } from '../../effects/log/shapes/events.ts';
import { redactLine } from '../../effects/replay/redact.ts';
import { Replayer } from '../../effects/replay/replayer.ts';
import { print } from '../../ui/cli/terminal.ts';
import { TARGETS, type TargetName } from './catalogue.ts';
import { describeFailure, fuzz } from './watchdog.ts';

const STAMP = '2026-01-02 03:04:05 - ';

test('each parser survives its first seeds', async () => {
  const batches = Object.entries(TARGETS)
    .map(([target, { quickCases }]) => ({
      target: target as TargetName,
      seed: 1,
      cases: quickCases,
    }))
    .filter(({ cases }) => cases > 0);
  let failureCount = 0;
  await fuzz(batches, (failure) => {
    failureCount++;
    print(...describeFailure(failure));
  });
  assert.is(failureCount, 0);
});

function saved(old: string, changes: object): string {
  const { settings } = parseConfig(Buffer.from(old));
  return Buffer.from(rewriteConfig(Buffer.from(old), { ...settings, ...changes })).toString();
}

test('settings are saved into the first configuration, and the others stay', () => {
  const second = '</CONFIG>\n<CONFIG="b">\nNUMPASS=5\nAUTOMODE=0\n</CONFIG>\n';
  assert.is(
    saved(`<CONFIG="a">\nNUMPASS=3\n${second}`, { NUMPASS: 7, AUTOMODE: 1 }),
    `<CONFIG="a">\nNUMPASS=7\nAUTOMODE=1\n${second}`,
  );
});

test('a text with quotes reads back as it was saved', () => {
  for (const SPDPARTNO of ['1"', 'a "b" #c', `a"b'c`]) {
    assert.is(parseConfig(Buffer.from(saved('', { SPDPARTNO }))).settings.SPDPARTNO, SPDPARTNO);
  }
});

test('a line that is cut short or joined to another keeps no serial number', () => {
  for (const message of [
    '01 98 00 21 07 12 34 AB CD 5',
    `Reading SPD${STAMP}01 98 00 21 07 12 34 AB CD 52 43 34 2D 32 36 36`,
    'Report saved: ZQ7-MemTe',
    '[EVEN{"name":"ZQ7-',
  ]) {
    assert.not.match(redactLine(STAMP + message), /ZQ7|12 34 AB CD/);
  }
});

test("a zero in a later line of MemTest86's log does not take back its errors", () => {
  const end = 'Finished pass #1 (of 1) (Cumulative error count: 0)';
  const start = ['*** TEST SESSION', 'Test execution time: 1s (Test 3 cumulative error count: 0)'];
  for (const messages of [
    ['[MEM ERROR - Data] Test: 3, CP', end],
    [end, 'Test result: FAIL (Errors: 0)'],
  ]) {
    const replayer = new Replayer();
    replayer.push(Buffer.from([...start, ...messages].map((line) => STAMP + line).join('\n')));
    assert.is(replayer.end().runs[0].verdict, 'FAIL');
  }
});

test('a CPU number that no screen could draw is damage', () => {
  assert.is(shapeProblem({ type: 'cpus.started', cpus: [0, 8191], at: 0 }), undefined);
  assert.match(shapeProblem({ type: 'cpus.started', cpus: [0, 2 ** 31], at: 0 }), 'wrong "cpus.1"');
});

test('a range that ends before it starts is damage', () => {
  const claim = { type: 'memory.claimed', ranges: [[8192, 4096]], refusedBytes: 0, at: 0 };
  assert.match(shapeProblem(claim), 'wrong "ranges.0"');
});

test('an image with absurd sizes or places is refused by name, or read in small pieces', () => {
  const volumeOf = (sectorCount: number) => {
    const partition = { firstSector: 0, sectorCount };
    const [boot] = reservedSectors(planLayout(2 ** 19), { partition, label: 'A', usedClusters: 1 });
    const sector = Buffer.from(boot.bytes);
    sector.writeUInt32LE(sectorCount, 32);
    return new FatReader((offsetBytes, lengthBytes) => {
      assert.ok(lengthBytes <= 2048);
      return offsetBytes === 0 ? sector : Buffer.alloc(0);
    });
  };
  assert.throws(() => volumeOf(1), /without clusters/);
  assert.equal(volumeOf(2 ** 32 - 1).listFiles([]), []);
  const header = Buffer.alloc(512, 0xff).fill('EFI PART', 0, 8);
  assert.throws(() => firstPartitionOffsetBytes(() => header), /damaged partition table/);
});

test.run();
