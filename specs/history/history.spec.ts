import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diagnose } from '../../machines/diagnosis/diagnose.ts';
import { KIB } from '../../machines/memory/address.ts';
import { board, withSmbios } from '../hardware/smbios-table.ts';
import { keysFrom } from '../rig/keys.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { eventsOf } from '../rig/replayed.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';
import { inTest, logCutAt, SMALL, withLog } from './power-cut.ts';

const WORK = 'NUMPASS=2\nTSTLIST=2,3,4\n';
const UNATTENDED = { config: `AUTOMODE=1\n${WORK}` };
const STUCK = { faults: ['stuck:address=0x104040,bit=3,value=1'] };

async function bootAfter(log: string, scenario: Scenario = UNATTENDED) {
  const console = new RecordingConsole();
  const simulation = await simulate({ ...SMALL, ...scenario, ...withLog(log), console });
  assertReplays(simulation);
  const added = simulation.log.slice(log.length);
  const tests = eventsOf(added, 'test.started').map(({ pass, test }) => `${pass}.${test}`);
  return Object.assign(simulation, { added, tests, screen: console.text.replace(/\s+/g, ' ') });
}

test('a run resumes at the test that died, with its seed, and is no clean PASS', async () => {
  const log = await logCutAt(inTest(3, 2), UNATTENDED);
  const resumed = await bootAfter(log);
  const { run, tests, verdict, added } = resumed;
  assert.equal([tests, verdict, run.passesCompleted], [['2.3', '2.4'], 'INCOMPLETE PASS', 2]);
  assert.is(eventsOf(added, 'test.started')[0].seed, eventsOf(log, 'test.started').at(-1).seed);
  assert.is(run.results.tests[2].finished, 2);
  assert.match(added, /never ended: it stopped after .*, in pass 2, test 3/);
  assert.is(diagnose(run)[0].kind, 'hang');
  assert.is((await bootAfter(resumed.log)).verdict, 'PASS');
});

test('errors from before the crash still fail the run, also those of the test that died', async () => {
  const log = await logCutAt(/"errors.found"/, { ...UNATTENDED, ...STUCK });
  const { verdict, run } = await bootAfter(log);
  assert.equal([verdict, run.results.errors.listed[0].address], ['INCOMPLETE FAIL', 0x104040]);
});

test('a test that kills the machine twice is skipped, and five crashes end the run', async () => {
  let log = '';
  for (const where of [inTest(3), inTest(3)])
    log = await logCutAt(where, { ...UNATTENDED, ...withLog(log) });
  assert.is((await bootAfter(log)).tests[0], '1.4');
  for (let crash = 3; crash <= 5; crash++) {
    log = await logCutAt(/"memory.requested"/, { ...UNATTENDED, ...withLog(log) });
  }
  const { tests, verdict, run, platform } = await bootAfter(log);
  assert.equal([tests, verdict, run.results.crashCount], [[], 'INCOMPLETE PASS', 5]);
  assert.equal([run.ending, run.savedReport.length, platform.exits.length], ['crashed', 2, 1]);
});

test('after dying at the start of the CPUs, one CPU does the rest of that run', async () => {
  const first = await logCutAt(/"cpus.requested"/, UNATTENDED);
  const second = await logCutAt(inTest(4), { ...UNATTENDED, ...withLog(first) });
  assert.equal((await bootAfter(second)).run.cpus, [0]);
});

test('that one CPU is the boot CPU, whatever its number', async () => {
  const scenario = { ...UNATTENDED, system: { bootCpu: 1 } };
  const log = await logCutAt(/"cpus.requested"/, scenario);
  assert.equal((await bootAfter(log, scenario)).run.cpus, [1]);
});

test('a person is asked, and may go to the menu instead', async () => {
  const log = await logCutAt(inTest(4), { config: WORK });
  assert.equal((await bootAfter(log, { config: 'NUMPASS=9' })).tests, ['1.4', '2.2', '2.3', '2.4']);
  const declined = await bootAfter(log, { config: WORK, keys: keysFrom(1000, 'Escape') });
  assert.match(declined.screen, /Main menu .* stopped after .*, in pass 1, test 4/);
});

test('what was chosen in the menu outlives each crash, and the rest follows the config', async () => {
  const choices = "c item:CPUSEL=SEQ Escape g item:MEMCACHE item:MAXERRCOUNT '77 Enter Escape s";
  const first = await logCutAt(inTest(3), { config: WORK, keys: keysFrom(100, `c ${choices}`) });
  const second = await logCutAt(inTest(4), { config: WORK, ...withLog(first) });
  const { run } = await bootAfter(second, { config: `${WORK}ECCPOLL=0` });
  const { MEMCACHE, MAXERRCOUNT, ECCPOLL } = run.settings;
  assert.equal([run.plan.mode, MEMCACHE, MAXERRCOUNT, ECCPOLL], ['SEQ', 0, 77, 0]);
});

test('the fall-back to one CPU wins over the menu, until the others have started once', async () => {
  const parallel = 'c item:CPUSEL=PARALLEL Escape s';
  const hung = await logCutAt(/"cpus.requested"/, {
    config: WORK,
    keys: keysFrom(100, `c ${parallel}`),
  });
  assert.equal((await bootAfter(hung, { config: WORK })).run.cpus, [0]);
  const again = { config: WORK, keys: keysFrom(100, `Escape ${parallel}`), ...withLog(hung) };
  const started = await logCutAt(inTest(3), again);
  assert.equal((await bootAfter(started, { config: WORK })).run.cpus, [0, 1]);
});

test('after such a hang, one CPU is saved to the config only if the person chooses it', async () => {
  const log = await logCutAt(/"cpus.requested"/, { config: WORK });
  const savedAfter = async (script: string) => {
    const keys = keysFrom(100, `Escape ${script} g item:saveConfig`);
    return (await bootAfter(log, { config: WORK, keys })).files.text('mt86.cfg');
  };
  assert.is(await savedAfter(''), WORK);
  assert.is(await savedAfter('c item:CPUSEL=SINGLE Escape'), `${WORK}CPUSEL=SINGLE\n`);
});

test('each machine on a shared stick finds its own run, however far back', async () => {
  const [one, other] = ['One', 'Other'].map((name) => ({
    ...UNATTENDED,
    hardware: withSmbios([board(name)]),
  }));
  const cut = await logCutAt(inTest(4, 2), one);
  const { log, verdict } = await bootAfter(cut, other);
  assert.is(verdict, 'PASS');
  // The log is read from its end in pieces, of which one then starts inside the checkpoint.
  const sizeBytes = cut.lastIndexOf('[CHECKPOINT]') + 100 + 256 * KIB;
  const filler = '2026-01-01 00:00:00 - Running\r\n';
  const grown = log + filler.repeat((sizeBytes - log.length) / filler.length);
  assert.equal((await bootAfter(grown, one)).tests, ['2.4']);
});

test('a changed config, or a stick that cannot count crashes, starts afresh', async () => {
  const log = await logCutAt(inTest(4, 2), UNATTENDED);
  assert.equal((await bootAfter(log, { config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=3' })).tests, [
    '1.3',
  ]);
  const { run } = await simulate({ ...SMALL, ...UNATTENDED, ...withLog(log), readOnly: true });
  assert.is(run.resumed, undefined);
});

test('a damaged checkpoint gives way to the one before it', async () => {
  const log = await logCutAt(inTest(4, 2), UNATTENDED);
  const damaged = log.replace(/"testsDone":2(?!.*"testsDone")/s, '"testsDone":3');
  assert.equal((await bootAfter(damaged)).tests, ['2.3', '2.4']);
});

test('FENCE=1 marks the pages that failed here before, names those it cannot, and hands over', async () => {
  const faults = [...STUCK.faults, 'stuck:address=0x10A000,bit=0,value=1'];
  const failed = await simulate({ ...SMALL, ...UNATTENDED, faults });
  const { log } = await bootAfter(failed.log);
  const fencing = { config: 'FENCE=1', refusedRanges: [[0x10a000, 0x10b000]] };
  const { added, platform } = await bootAfter(log, fencing);
  assert.equal(
    platform.memory.map().filter(([, , kind]) => kind === 'unusable'),
    [[0x104000, 0x105000, 'unusable']],
  );
  assert.match(added, 'Could not be fenced off: 0x10A000 - 0x10B000');
  assert.equal(
    eventsOf(added, 'exit.requested').map(({ how, status }) => [how, status]),
    [['return', 21]],
  );

  const elsewhere = await simulate({
    ...SMALL,
    config: 'FENCE=1',
    hardware: withSmbios([board('B')]),
    ...withLog(log),
  });
  assert.equal(eventsOf(elsewhere.log, 'fence.applied')[0].fenced, []);
});

test('the menu offers to fence what this boot has found', async () => {
  const scenario = { config: `AUTOMODE=2\n${WORK}`, ...STUCK, keys: keysFrom(5000, 'Enter f') };
  assert.match((await bootAfter('', scenario)).added, 'Fenced off: 0x104000 - 0x105000');
});

test.run();
