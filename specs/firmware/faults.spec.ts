import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GIB, hexAddress, MIB } from '../../machines/memory/address.ts';
import { bootToEnd } from '../rig/boot.ts';
import { FREE_START, limitedTo, UNATTENDED } from '../rig/configs.ts';
import { eventsOf, verifiedRun } from '../rig/replayed.ts';

const BIT_FADE = 10;

for (const { place, start, memoryMiB, bit, value, EXITMODE, ending } of [
  { place: 'below', start: FREE_START, bit: 13, value: 1, EXITMODE: 1, ending: 'poweredOff' },
  {
    place: 'above',
    start: 5 * GIB,
    memoryMiB: 5120,
    bit: 58,
    value: 0,
    EXITMODE: 0,
    ending: 'rebooted',
  },
]) {
  test(`a stuck bit ${place} 4 GiB is a FAIL at that bit, and ends as ${ending}`, async () => {
    // In the second CPU's half, and not at the start of its line.
    const address = start + 13 * MIB + 0x128;
    const TSTLIST = [2, 3, 8, BIT_FADE, 11, 12];
    const outcome = await bootToEnd({
      memoryMiB,
      stuckBits: [{ address, bit, value }],
      config: { ...UNATTENDED, ...limitedTo([start, start + 16 * MIB]), TSTLIST, EXITMODE },
    });
    const run = verifiedRun(outcome);
    assert.equal([run.verdict, run.reportCount, outcome.ending], ['FAIL', 1, ending]);
    assert.is(BigInt(run.errorSummary.bitMask), 1n << BigInt(bit));
    const [{ kind, evidence }] = run.findings;
    assert.equal([kind, evidence.address, evidence.bit], ['stuck-bit', hexAddress(address), bit]);

    // The holder races the guest, and is sure to win only while the bit fade test sleeps.
    const failedTests = run.errors.map(({ test }) => test);
    assert.ok(failedTests.includes(BIT_FADE) && failedTests.length > 1, `in ${failedTests}`);
    assert.equal(failedTests, [...new Set(failedTests)], 'a repeat within a test is not counted');
    for (const error of run.errors) {
      const stuck = 1n << BigInt(8 * (address - Number(error.address)) + bit);
      assert.is(BigInt(error.expected) ^ BigInt(error.actual), stuck, JSON.stringify(error));
      assert.is(BigInt(error.actual) & stuck, value ? stuck : 0n);
      assert.is(error.cpu, error.test === BIT_FADE ? 0 : 1);
    }
  });
}

test('aliased ranges are a FAIL, and their storm ends the run at MAXERRCOUNT', async () => {
  const alias = { first: FREE_START, second: FREE_START + 32 * MIB, sizeBytes: 16 * MIB };
  const range = [alias.first, alias.second + alias.sizeBytes];
  const outcome = await bootToEnd({
    alias,
    config: { ...UNATTENDED, ...limitedTo(range), TSTLIST: [1, 2, 5], NUMPASS: 100 },
  });
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, run.ending, run.reportCount], ['FAIL', 'errorLimit', 1]);
  assert.ok(run.errorCount >= 10_000);
  assert.equal([run.findings[0].kind, run.findings[0].evidence.bit], ['address-line', 25]);
  // Each word of the first range holds the address of its twin.
  assert.is(run.errorSummary.lowestAddress, hexAddress(alias.first));
  for (const { address, actual } of run.errors) {
    assert.is(Number(actual) - Number(address), alias.second - alias.first);
  }

  const started = eventsOf(outcome.log, 'test.started');
  assert.is(started.length, 1);
  assert.ok(outcome.log.length < MIB);
  const stormMs = eventsOf(outcome.log, 'run.finished')[0].at - started[0].at;
  console.log(`Storm: ${run.errorCount} errors in ${stormMs / 1000} s.`);
});

test.run();
