import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LONGEST_LINE_BYTES } from '../../effects/log/line-splitter.ts';
import { interruptionOf } from '../../machines/diagnosis/interruption.ts';
import { exitCodeOfReplay } from '../../ui/cli/commands/replay/command.ts';
import { writeReports } from '../../ui/cli/commands/replay/files.ts';
import { replayJson } from '../../ui/cli/commands/replay/json.ts';
import { describeReplay } from '../../ui/report/text.ts';
import {
  automatic,
  END_THE_RUN,
  lineOf,
  linesOf,
  replayOf,
  STUCK,
  withEvent,
} from '../rig/logs.ts';
import { rowcall } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { simulate } from '../rig/simulate.ts';

const healthy = await simulate({ config: automatic('TSTLIST=2,3'), cpus: 2 });
const faulty = await simulate({ config: automatic('TSTLIST=2,3'), cpus: 2, faults: [STUCK] });

const verdictsOf = (log: string | Uint8Array) => replayOf(log).runs.map(({ verdict }) => verdict);
const plain = (value: unknown) => JSON.parse(JSON.stringify(value));
const cutAfterLast = (log: string, type: string) =>
  log.slice(0, log.indexOf('\n', log.lastIndexOf(`"type":"${type}"`)) + 1);

test('a replay equals the live run and verifies, however the run went', async () => {
  const fade = automatic('TSTLIST=3,10', 'BITFADESECS=9', 'NUMPASS=2');
  for (const scenario of [
    { config: fade, cpus: 3, faults: [STUCK] },
    { config: fade, keys: END_THE_RUN },
    { config: automatic('MAXERRCOUNT=1', 'TSTLIST=2,3', 'CPUSEL=SEQ'), cpus: 2, faults: [STUCK] },
    { config: automatic('CPUSEL=RROBIN', 'CPULIST=0,1,7'), cpus: 2, deadCpus: [1] },
    { config: automatic('ADDRLIMLO=1G') },
  ]) {
    const { log, run, verdict } = await simulate(scenario);
    const { runs, damage, verification } = replayOf(log, 7);
    assert.equal(
      plain(runs.map((replayed) => [replayed.run, replayed.verdict])),
      plain([[run, verdict]]),
    );
    assert.equal([damage, verification.differences, verification.matched.reports], [[], [], 1]);
  }
});

test('several boots, and several runs in a boot, come out in order', async () => {
  const keys = [...'sn s'].map((key, index) => [1000 * (index + 1), key]);
  const twice = await simulate({ config: 'NUMPASS=1\nTSTLIST=3\nSKIPSPLASH=1', keys });
  const log = faulty.log + twice.log + healthy.log;
  assert.equal(verdictsOf(log), ['FAIL', 'PASS', 'PASS', 'PASS']);
  assert.equal([replayOf(log).bootCount, exitCodeOfReplay(replayOf(log))], [3, 0]);
});

test('a log saved again in another encoding reads the same, also when a boot adds to it', () => {
  const utf16 = Buffer.from(`\uFEFF${faulty.log}`, 'utf16le');
  for (const bytes of [
    Buffer.from(`\uFEFF${faulty.log.replaceAll('\r\n', '\n')}`),
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
  ]) {
    assert.equal(replayOf(bytes, 101), replayOf(faulty.log));
  }
  const added = Buffer.concat([utf16, Buffer.from(`\r\n${healthy.log}`)]);
  assert.equal(verdictsOf(added), ['FAIL', 'PASS']);
});

test('a log that ends in mid-test names the test, the step and the CPUs', () => {
  const replay = replayOf(cutAfterLast(healthy.log, 'step.started'));
  const { test: number, step, cpus } = interruptionOf(replay.runs[0].run);
  assert.equal([number, step.sweeps[0], cpus], [3, 'fill', [0, 1]]);
  assert.match(describeReplay(replay).join('\n'), /INCOMPLETE PASS.*Test 3 \[.*CPU 1: 0x180000/s);
  assert.is(exitCodeOfReplay(replay), 3);
});

test("the native host's last words are the cause of the run that they cut off, and of no other", () => {
  const cut = linesOf(healthy.log).slice(0, lineOf(healthy.log, 'step.finished')).join('');
  const said = (words: string) => `2026-01-01 00:00:00 - Rowcall cannot ${words}\r\n`;
  const causesOf = (log: string) => replayOf(log).runs.map(({ run }) => run.fatalCause);
  const log = cut + said('go on: the heap  is full\x1b[2J');
  assert.equal(causesOf(log + cut), ['the heap is full', undefined]);
  assert.match(describeReplay(replayOf(log)).join('\n'), 'could not go on: the heap is full\n');
  assert.equal(causesOf(cut + said('start: there is too little free memory')), [undefined]);
  assert.equal(causesOf(healthy.log + said('go on: the heap is full')), [undefined]);
  const laterBoot = linesOf(healthy.log)[0];
  assert.equal(causesOf(cut + laterBoot + said('go on: the heap is full')), [undefined]);
});

test('a log cut at any byte before its verdict never exits with 0, and still verifies', () => {
  const end = healthy.log.indexOf('}', healthy.log.indexOf('run.finished'));
  const cuts = fc.integer({ min: healthy.log.indexOf('\n'), max: end });
  const property = fc.property(cuts, (length) => {
    const cut = healthy.log.slice(0, length);
    assert.is(exitCodeOfReplay(replayOf(cut)), 3);
    assert.is(exitCodeOfReplay(replayOf(`${cut}\r\n${faulty.log}`)), 1);
  });
  fc.assert(property, { seed: 1, numRuns: 30, examples: [[end]] });
});

test('any one lost event is reported, and changes neither the verdict nor the error count', () => {
  for (const { log, verdict, run } of [healthy, faulty]) {
    const lines = linesOf(log);
    lines.slice(0, lineOf(log, 'run.finished') - 1).forEach((line, index) => {
      if (!line.includes('[EVENT]')) return;
      const { runs, damage, verification } = replayOf(lines.toSpliced(index, 1).join(''));
      const found = runs.map((replayed) => [replayed.verdict, replayed.run.results.errors.count]);
      assert.equal(found, [[verdict, run.results.errors.count]], line);
      assert.equal([damage.length, verification.ok], [1, false], line);
    });
  }
});

test("a test's end and a run's end each make up for the lost lines of its errors", () => {
  const without = (log: string, lost: RegExp) =>
    linesOf(log)
      .filter((line) => !lost.test(line))
      .join('');
  for (const [log, verdict] of [
    [without(cutAfterLast(faulty.log, 'test.finished'), /"errors\.found"/), 'INCOMPLETE FAIL'],
    [without(faulty.log, /"errors\.found"|"test\.finished"/), 'FAIL'],
  ]) {
    const [replayed] = replayOf(log).runs;
    assert.equal([replayed.verdict, replayed.run.results.errors.count], [verdict, 2]);
  }
});

test('a line that stands twice counts once, and starts no boot', () => {
  const lines = linesOf(faulty.log);
  const index = lineOf(faulty.log, 'errors.found') - 1;
  const { runs, bootCount, damage } = replayOf(lines.toSpliced(index, 0, lines[index]).join(''));
  assert.equal(
    [bootCount, runs[0].run.results.errors.count, damage.map(({ kind }) => kind)],
    [1, 2, ['stray']],
  );
});

test("any one changed byte in an event's line is reported on that line, and hides no error", () => {
  const places = linesOf(faulty.log).flatMap((line, index) =>
    line.includes('[EVENT]') ? [...line.trimEnd()].map((_, column) => [index, column]) : [],
  );
  const flips = fc.integer({ min: 1, max: 255 });
  const property = fc.property(fc.nat(places.length - 1), flips, (place, flip) => {
    const [index, column] = places[place];
    const bytes = Buffer.from(faulty.log);
    bytes[linesOf(faulty.log).slice(0, index).join('').length + column] ^= flip;
    const { runs, damage } = replayOf(bytes);
    assert.is(damage[0].line, index + 1);
    assert.equal(
      runs.map(({ run }) => run.results.errors.count),
      [2],
    );
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('a changed byte in a line for people changes no run', () => {
  const places = [...faulty.log.matchAll(/^(?!.*\[EVENT\]).+/gm)].flatMap(({ index, 0: line }) =>
    [...line].map((_, column) => index + column),
  );
  const runsOf = (log: string | Uint8Array) => replayOf(log).runs.map(({ run }) => plain(run));
  const intact = runsOf(faulty.log);
  const flips = fc.integer({ min: 1, max: 255 });
  const property = fc.property(fc.nat(places.length - 1), flips, (place, flip) => {
    const bytes = Buffer.from(faulty.log);
    bytes[places[place]] ^= flip;
    assert.equal(runsOf(bytes), intact);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a changed line end costs neither of the events that it joins', () => {
  for (const log of [faulty.log, faulty.log.replaceAll('\r\n', '\n')]) {
    for (const type of ['step.finished', 'errors.found']) {
      const feed = log.indexOf('\n', log.indexOf(type));
      const { damage, verification } = replayOf(`${log.slice(0, feed)}#${log.slice(feed + 1)}`);
      assert.equal([damage.map(({ line }) => line), verification.ok], [[lineOf(log, type)], true]);
    }
  }
});

test('a boot that lost its first lines is not taken for the rest of the one before', async () => {
  const later = await simulate({ config: automatic(), wallSeconds: 1_800_000_000 });
  const head = linesOf(faulty.log).slice(0, lineOf(faulty.log, 'memory.mapped'));
  const tail = linesOf(later.log).slice(lineOf(later.log, 'memory.requested') - 1);
  const { runs } = replayJson(replayOf([...head, ...tail].join('')));
  assert.equal(
    runs.map(({ verdict, startTime }) => [verdict, startTime.slice(0, 4)]),
    [
      ['N/A', '2026'],
      ['PASS', '2027'],
    ],
  );
});

test('an unknown event or a wrong shape costs its own line', () => {
  for (const [type, fields, message] of [
    ['step.finished', { type: 'constructor' }, /"constructor" is unknown/],
    ['errors.found', { listed: [{ cpu: 'x' }] }, /wrong "listed.0.cpu"/],
    ['config.loaded', { settings: { TSTLIST: null } }, /wrong "settings.TSTLIST"/],
    ['boot.started', { wallSeconds: 1e300 }, /wrong "wallSeconds"/],
    ['test.started', { at: 'noon' }, /no time/],
  ] as const) {
    const { runs, damage } = replayJson(replayOf(withEvent(faulty.log, type, fields)));
    assert.equal([runs.length, runs[0].verdict, runs[0].errorCount], [1, 'FAIL', 2]);
    assert.equal(
      damage.map(({ line }) => line),
      [lineOf(faulty.log, type)],
    );
    assert.match(damage[0].message, message);
  }
});

test('a newer format is refused, and so is a file that starts with an endless line', () => {
  const long = 'x'.repeat(LONGEST_LINE_BYTES + 1);
  assert.throws(() => replayOf(withEvent(healthy.log, 'boot.started', { format: 2 })), /format 2/);
  assert.throws(() => replayOf(long), /longer than 1 MiB/);
  assert.equal(verdictsOf(`${faulty.log}${long}\r\n${healthy.log}`), ['FAIL', 'PASS']);
});

test('verifying finds a changed decision, verdict or report', () => {
  for (const [type, fields, message] of [
    ['test.started', { shares: [[0, 0x100000, 0x180000]] }, /another "shares"/],
    ['run.finished', { verdict: 'PASS' }, /says PASS \(errors: 2\), but its events give FAIL/],
    ['report.saved', { files: [] }, /report made again/],
  ] as const) {
    const replay = replayOf(withEvent(faulty.log, type, fields));
    const here = replay.verification.differences.filter(
      ({ line }) => line === lineOf(faulty.log, type),
    );
    assert.match(here.map((remark) => remark.message).join(), message);
    assert.equal([replay.runs[0].verdict, exitCodeOfReplay(replay)], ['FAIL', 2]);
  }
});

test("another release's decisions are obeyed, and said to be unchecked", () => {
  const older = withEvent(healthy.log, 'boot.started', { planner: 0, version: '0.0.1' });
  const { runs, verification } = replayOf(withEvent(older, 'test.started', { seed: 5 }));
  assert.equal(
    [runs[0].verdict, verification.ok, verification.unchecked.length],
    ['PASS', true, 2],
  );
});

function rowcallReplay(content: string, ...options: string[]) {
  const path = join(scratchFolder(), 'MemTest86.log');
  writeFileSync(path, content);
  return rowcall('replay', path, ...options);
}

test('rowcall replay prints the agreed JSON, and exits with 1 for errors', () => {
  const { status, stdout, stderr } = rowcallReplay(faulty.log, '--json', '--verify');
  const [run] = JSON.parse(stdout).runs;
  const { test: number, cpu, address, expected, actual } = run.errors[1];
  assert.equal([status, stderr, run.verdict, run.passesCompleted], [1, '', 'FAIL', 1]);
  assert.equal([run.testedBytes, run.errorCount, run.warningCount], [0x100000, 2, 0]);
  assert.equal([run.eccCorrected, run.findings.map(({ kind }) => kind)], [0, ['stuck-bit']]);
  assert.equal(
    [number, cpu, address, expected, actual],
    [3, 0, '0x100040', '0x00000000', '0x00000008'],
  );
});

test('rowcall replay exits with 2 for a file that is no log', () => {
  const { status, stdout, stderr } = rowcallReplay('NUMPASS=1\n');
  assert.equal([status, stdout], [2, '']);
  assert.match(stderr, /^rowcall: .*MemTest86\.log: this is no log of Rowcall/);
});

test('a report that is made again keeps the logged verdict, though the skip is lost', async () => {
  const config = automatic('TSTLIST=10,3', 'BITFADESECS=9');
  const { log } = await simulate({ config, keys: END_THE_RUN.with(1, [2500, '1']) });
  const { runs } = replayOf(
    linesOf(log)
      .filter((line) => !line.includes('"skipped":true'))
      .join(''),
  );
  const [page, json] = writeReports('a.log', runs, scratchFolder());
  assert.is(JSON.parse(readFileSync(json, 'utf8')).verdict, 'INCOMPLETE PASS');
  assert.not.match(readFileSync(page, 'utf16le'), 'class="passstamp"');
});

test.run();
