import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { INITIAL_CONTEXT } from '../../machines/context.ts';
import { diagnose } from '../../machines/diagnosis/diagnose.ts';
import { KIB } from '../../machines/memory/address.ts';
import { newRun } from '../../machines/run.ts';
import { enUS } from '../../ui/locales/en-US.ts';
import { wordFinding } from '../../ui/locales/findings.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';
import { CASES, diagnoseCase } from './cases.ts';

const unattended = (tests: string) => `AUTOMODE=2\nNUMPASS=1\nTSTLIST=${tests}`;

async function findingsOf(tests: string, ...faults: string[]) {
  const { run } = await simulate({ config: unattended(tests), sizeBytes: 256 * KIB, faults });
  return diagnose(run);
}

for (const kind of new Set(CASES.map((faultCase) => faultCase.kind))) {
  const faultCase = CASES.find((candidate) => candidate.kind === kind);
  test(`${faultCase.name} gives ${kind ?? 'no finding'}, fully worded`, async () => {
    const { findings } = await diagnoseCase(faultCase, 1);
    assert.is(findings[0]?.kind ?? null, kind);
    for (const finding of findings) assert.not.match(wordFinding(enUS, finding).summary, /[{}]/);
  });
}

test('a stuck bit is named exactly, whatever width saw it, and a block move does not blur it', async () => {
  const findings = await findingsOf('20,3,6,12', 'stuck:address=0x110048,bit=37,value=1');
  assert.equal(
    findings.map(({ reading, confidence, evidence: { address, bit, value } }) => [
      reading,
      confidence,
      address,
      bit,
      value,
    ]),
    [['stuckBit', 'high', '0x110048', 37, 1]],
  );
});

test('a failed run has a finding even when block moves fill all that the diagnosis reads', () => {
  const run = newRun(INITIAL_CONTEXT, 0);
  const data = { pass: 1, cpu: 0, expected: '00000000', actual: '00000001', reread: '00000001' };
  const listed = Array.from({ length: 1501 }, (_, index) => ({
    ...data,
    address: index * 64,
    test: index < 1500 ? 6 : 3,
  }));
  const errors = { count: listed.length, listed };
  assert.is(
    diagnose({ ...run, ending: 'complete', results: { ...run.results, errors } }).length,
    1,
  );
});

test('the broken address bit is named, with a doubt where a data line would look the same', async () => {
  for (const [tests, bit, wanted] of [
    ['20', 6, 'addressBit'],
    ['20', 17, 'addressBit'],
    ['2', 9, 'addressOrDataLine'],
  ]) {
    const [{ reading, evidence }] = await findingsOf(tests, `address-bit:bit=${bit}`);
    assert.equal([reading, evidence.bit], [wanted, bit]);
  }
});

test('two faults give two findings', async () => {
  const findings = await findingsOf('20,3', 'alias:address=0x100400,other=0x130000', 'stuck');
  assert.equal(
    findings.map(({ kind }) => kind),
    ['address-line', 'stuck-bit'],
  );
  assert.equal(
    [findings[0].evidence.address, findings[0].evidence.other],
    ['0x100400', '0x130000'],
  );
});

test('solid patterns cannot tell a mirror from missing memory, and the finding says so', async () => {
  const { run } = await simulate({
    config: `${unattended('3')}\nMAXERRCOUNT=1`,
    faults: ['hole:address=0x100000'],
  });
  assert.equal(
    diagnose(run).map(({ reading, confidence }) => [reading, confidence]),
    [['mirroredOrAbsent', 'low']],
  );
});

test('the last screen, the report and the replay give the same finding', async () => {
  const console = new RecordingConsole();
  const faults = ['stuck:address=0x110048,bit=5,value=1'];
  const simulation = await simulate({ config: unattended('20,3'), faults, console });
  const [finding] = diagnose(assertReplays(simulation).runs[0].run);
  const { summary } = wordFinding(enUS, finding);
  const [page, json] = simulation.run.savedReport.map(({ name }) => name);
  assert.match(summary, 'Bit 5 at 0x110048 reads as 1');
  assert.ok(console.text.replace(/\s+/g, ' ').includes(summary));
  assert.ok(simulation.files.text(page, 'utf16le').includes(summary));
  assert.is(JSON.parse(simulation.files.text(json)).findings[0].summary, summary);
});

test.run();
