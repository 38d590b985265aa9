import CRC32 from 'crc-32';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MOST_PENDING_BYTES } from '../../effects/log/appender.ts';
import { createLog, LOG_NAME } from '../../effects/log/writer.ts';
import { SimulatedFiles } from '../../effects/simulated/files.ts';
import { automatic, linesOf, replayOf, STUCK } from '../rig/logs.ts';
import { simulate } from '../rig/simulate.ts';

const tick = (at: number) => ({ type: 'clock.ticked', at }) as const;

const failing = await simulate({
  config: automatic('NUMPASS=2', 'TSTLIST=2,3', 'NUMPAS=3'),
  faults: [STUCK],
  cpus: 2,
  system: { cpuName: 'Zéro\r\n\u001b[2J 😀 [EVENT]' },
});

test('every line is dated printable ASCII that ends in CRLF, whatever the hardware is called', () => {
  for (const line of linesOf(failing.log)) {
    assert.match(line, /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d - [ -~]+\r\n$/);
  }
  const { runs, damage } = replayOf(failing.log);
  assert.equal([runs[0].run.system.cpuName, damage], [failing.run.system.cpuName, []]);
});

test('events are numbered from 1, with a CRC-32 over date, number and JSON', () => {
  const events = [...failing.log.matchAll(/^(.{19}) - \[EVENT\] (\d+) (\w{8}) (.*)\r$/gm)];
  assert.ok(events.length > 20);
  events.forEach(([, stamp, sequence, checksum, json], index) => {
    assert.is(Number(sequence), index + 1);
    assert.is(Number.parseInt(checksum, 16), CRC32.str(`${stamp} ${sequence} ${json}`) >>> 0);
  });
});

test('scripts that collect bad addresses find each error, and nothing else', () => {
  const addresses = [...failing.log.matchAll(/Address: (.*?), Expected/g)].map(([, hex]) => hex);
  assert.equal(addresses, Array(failing.run.results.errors.count).fill('100040'));
  assert.match(
    failing.log,
    ' - [MEM ERROR - Data] Test: 3, CPU: 0, Address: 100040, Expected: 00000000, Actual: 00000008\r',
  );
});

test('scripts that summarise a log find its memory, passes, counts and result', () => {
  for (const message of [
    '0x000000100000 - 0x0000001FFFFF (1MB) {Free Memory}',
    'mem_size - Total memory size (1048576 bytes)',
    'Starting pass #2 (of 2)',
    'Running test #3 (Test 3 [Moving inversions, ones & zeroes])',
    'CPU 1 tests 0x180000 - 0x200000',
    'Finished pass #2 (of 2) (Cumulative error count: 4, buffer full count: 0)',
    'Test result: FAIL (Errors: 4)',
  ]) {
    assert.match(failing.log, ` - ${message}\r\n`);
  }
  assert.match(failing.log, '(Test 3 cumulative error count: 2, buffer full count: 0)');
  assert.match(failing.log, /Config problem in line \d: "NUMPAS"/);
});

test('bits that flip only at the full rate are logged as warnings, beside a PASS', async () => {
  const { log } = await simulate({
    config: automatic('TSTLIST=13'),
    faults: ['hammer:threshold=250000'],
  });
  assert.match(log, /\[MEM WARNING\] Test: 13, CPU: \d+, Address: [0-9A-F]+, Expected: /);
  assert.match(log, /Fast hammering test failed\..*Slow hammering test passed\..*result: PASS/s);
  assert.not.match(log, '[MEM ERROR');
  assert.ok(replayOf(log).verification.ok);
});

test('what the file holds is kept, and a torn last line is closed first', async () => {
  for (const [old, joint] of [
    ['2020-01-02 03:04:05 - Starting pa', '\r\n'],
    ['2020-01-02 03:04:05 - Test aborted\r\n', ''],
  ]) {
    const { log } = await simulate({ config: automatic(), files: { [LOG_NAME]: old } });
    assert.ok(log.startsWith(`${old}${joint}2026-`));
  }
});

test('a read-only stick gives one warning, and the test goes on', async () => {
  const { verdict, run } = await simulate({ config: automatic(), readOnly: true });
  assert.is(verdict, 'PASS');
  assert.equal(run.notices, [{ kind: 'logFailed', cause: 'the disk is write-protected' }]);
});

test('a disk that fills in mid-line and is then freed loses and repeats nothing', () => {
  const [full, roomy] = [new SimulatedFiles({ capacityBytes: 100 }), new SimulatedFiles()];
  const [log, control] = [createLog(full), createLog(roomy)];
  const causes = [];
  for (let second = 0; second < 40; second++) {
    if (second === 20) full.capacityBytes = Infinity;
    log.record(tick(second * 1000));
    control.record(tick(second * 1000));
    causes.push(log.flush());
  }
  control.flush();
  assert.equal(causes.filter(Boolean), ['the disk is full']);
  assert.is(full.text(LOG_NAME), roomy.text(LOG_NAME));
});

test('while writing fails the buffer is bounded, and keeps the oldest and newest lines whole', () => {
  const files = new SimulatedFiles({ readOnly: true });
  const log = createLog(files);
  for (let at = 1; at <= 12_000; at++) {
    log.record(tick(at));
    log.flush();
  }
  files.readOnly = false;
  log.record({ type: 'exit.requested', how: 'reboot', at: 12_000 });
  log.flush();
  const text = files.text(LOG_NAME);
  assert.ok(text.length <= MOST_PENDING_BYTES);
  assert.match(text, /^.{19} - \[EVENT\] 1 .*exit\.requested.*\r\n$/s);
  const { damage } = replayOf(text);
  assert.ok(damage.length > 0);
  for (const { message } of damage) assert.match(message, /are missing/);
});

test.run();
