import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diagnose } from '../../machines/diagnosis/diagnose.ts';
import { fixesOf } from '../../machines/fixes/fixes.ts';
import { KIB, MIB } from '../../machines/memory/address.ts';
import { DEFAULT_SETTINGS } from '../../machines/settings/settings.ts';
import { hostOverrides } from '../../ui/cli/commands/host/options.ts';
import { inTest, logCutAt, SMALL, withLog } from '../history/power-cut.ts';
import { keysFrom } from '../rig/keys.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';

const ONE_PASS = 'AUTOMODE=1\nNUMPASS=1\n';
const STUCK = ['stuck:address=0x104040,bit=3,value=1'];

const withCustomTests = (...types: string[]) => ({
  config: `${ONE_PASS}BITFADESECS=300\nTESTCFGFILE=own.cfg`,
  files: { 'own.cfg': types.map((type) => `${type},PAT_DEF,ITER_DEF,CACHE_DEF,Mine\n`).join('') },
});

for (const [type, fault, reading] of [
  ['BITFADE', 'retention', 'retention'],
  ['HAMMER', 'hammer:threshold=50000', 'hammerErrors'],
  ['ADDROWN', 'address-bit:bit=9', 'addressOrDataLine'],
]) {
  test(`a custom ${type} test is diagnosed as its standard one is`, async () => {
    const { run } = await simulate({ ...withCustomTests(type), sizeBytes: MIB, faults: [fault] });
    assert.is(diagnose(run)[0].reading, reading);
  });
}

test('the retest config runs the custom test that failed, on the same terms', async () => {
  const custom = withCustomTests('ADDROWN', 'MOVINV8');
  const scenario = { ...SMALL, ...custom, faults: STUCK };
  const terms = 'MEMCACHE=0\nHAMMERPAT=0x55AA55AA\nHAMMERSTEP=8k';
  const first = await simulate({ ...scenario, config: `${custom.config}\nTSTLIST=101\n${terms}` });
  const config = `${fixesOf(first.run).retest}AUTOMODE=1\r\nMAXERRCOUNT=1`;
  const { run } = await simulate({ ...scenario, config });
  const { TSTLIST, MEMCACHE, HAMMERPAT, HAMMERSTEP } = run.settings;
  assert.equal(run.config.problems, []);
  assert.equal([TSTLIST, MEMCACHE, HAMMERPAT, HAMMERSTEP], [[101], 0, 0x55aa55aa, 8 * KIB]);
});

test('the retest config of a resumed run has the seed of the errors before the crash', async () => {
  const config = `${ONE_PASS}TSTLIST=3,4\nSEED=0x1234`;
  const log = await logCutAt(inTest(4), { config, faults: STUCK });
  const { run } = await simulate({ ...SMALL, config, ...withLog(log) });
  assert.match(fixesOf(run).retest, 'SEED=0x1234');
});

test('a second run of a boot does not say that the last run never ended', async () => {
  const config = 'AUTOMODE=2\nNUMPASS=1\nTSTLIST=3';
  const log = await logCutAt(inTest(3), { config });
  const keys = keysFrom(5000, 'Enter s');
  const second = await simulate({ ...SMALL, config, ...withLog(log), keys });
  assert.equal([second.verdict, second.run.notices], ['PASS', []]);
  assert.is(assertReplays(second).runs.at(-2).run.notices[0].kind, 'diedTesting');
});

test('a run after a fence says that it left the bad pages out', async () => {
  const config = 'AUTOMODE=2\nNUMPASS=1\nTSTLIST=3';
  const keys = keysFrom(5000, 'Enter f Escape s');
  const console = new RecordingConsole();
  const second = await simulate({ ...SMALL, config, faults: STUCK, keys, console });
  assert.equal([second.verdict, second.run.notices], ['PASS', [{ kind: 'fenced' }]]);
  assert.match(console.text, 'Pages that failed before are fenced off');
  assertReplays(second);
});

test("under Linux, a stick's fence and address ranges do not keep a run from testing", async () => {
  const wishes = { TSTLIST: [3], FENCE: 1, ADDRRANGES: [0, 4 * KIB], MINMEMRANGEMB: 16 };
  const { overrides, warnings } = hostOverrides({ ...DEFAULT_SETTINGS, ...wishes }, false);
  const config = 'NUMPASS=1\nFENCE=1\nADDRRANGES=0-4k\nMINMEMRANGEMB=16';
  const { verdict } = await simulate({ ...SMALL, config, overrides });
  assert.equal([verdict, warnings.length], ['PASS', 3]);
});

test.run();
