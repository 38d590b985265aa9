import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { KIB, MIB } from '../../machines/memory/address.ts';
import { CUSTOM_TYPES } from '../../machines/plans/custom-test.ts';
import { bios, board, withSmbios } from '../hardware/smbios-table.ts';
import { keysFrom } from '../rig/keys.ts';
import { STUCK } from '../rig/logs.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { eventsOf } from '../rig/replayed.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';

const ONCE = 'AUTOMODE=1\nNUMPASS=1\nBITFADESECS=1\n';
const QUICK = `${ONCE}TSTLIST=3\n`;

async function boot(config: string, scenario: Scenario = {}) {
  const simulation = await simulate({ sizeBytes: 64 * KIB, config, ...scenario });
  assertReplays(simulation);
  return simulation;
}

const listed = (flags: string): Scenario => ({
  hardware: withSmbios([bios('1.0'), board('B9')]),
  files: { 'blacklist.cfg': `"B9","2.10",EXACT,${flags}` },
});

test('RESTRICT_MP makes one CPU the default, and skips the check if the config wants more', async () => {
  const { run, log } = await boot(QUICK, listed('RESTRICT_MP|FIXED_SCREENRES'));
  assert.equal(run.cpus, [0]);
  assert.match(log, '[BLACKLIST] Adding "B9" (BIOS: "2.10", FLAGS: 12) to blacklist');
  assert.match(log, '[BLACKLIST] 1 boards added to blacklist');
  assert.match(log, 'Detected blacklisted baseboard (Product Name: "B9", BIOS version: "1.0")');
  const parallel = await boot(`${QUICK}CPUSEL=PARALLEL`, listed('RESTRICT_MP'));
  assert.equal([parallel.run.cpus, eventsOf(parallel.log, 'cpus.checked')], [[0, 1], []]);
});

test('DISABLE_MP and DISABLE_LANG win over the config', async () => {
  const config = `${QUICK}CPUSEL=PARALLEL\nLANG=de-DE`;
  const { run } = await boot(config, listed('DISABLE_MP|DISABLE_LANG'));
  assert.equal([run.system.cpus.length, run.cpus, run.settings.LANG], [1, [0], 'en-US']);
});

test('TEST12_SINGLECPU holds for test 12 alone', async () => {
  const { log } = await boot(`${ONCE}TSTLIST=11,12`, listed('TEST12_SINGLECPU'));
  assert.equal(
    eventsOf(log, 'test.started').map(({ shares }) => shares.length),
    [2, 1],
  );
});

test('the start-up warning ends by itself or by a key, and FIXED_SCREENRES sets no mode', async () => {
  const modes: number[] = [];
  const console = Object.assign(new RecordingConsole(), { setMode: (mode) => modes.push(mode) });
  const warned = listed('RESTRICT_STARTUP|FIXED_SCREENRES');
  const { run, verdict } = await boot(QUICK, { ...warned, console });
  assert.match(console.writes.join(), 'Going on in 10 s');
  assert.equal([Math.floor(run.startedAtMs / 1000), verdict, modes], [10, 'PASS', []]);
  const keyed = await boot(QUICK, {
    ...listed('RESTRICT_STARTUP'),
    keys: [[500, 'Enter']],
    console,
  });
  assert.equal([keyed.run.startedAtMs, modes], [500, [0]]);
});

test("saving from the menu does not write the board's restrictions into the config", async () => {
  const keys = keysFrom(100, 'g item:MEMCACHE item:saveConfig');
  const { files } = await boot('SKIPSPLASH=1\n', { ...listed('DISABLE_MP|RESTRICT_ADDR'), keys });
  assert.is(files.text('mt86.cfg'), 'SKIPSPLASH=1\nMEMCACHE=0\n');
});

test('when a CPU does no work in the check, the boot CPU alone finds the fault', async () => {
  const { run, verdict, log } = await boot(QUICK, { cpus: 3, idleCpus: [2], faults: [STUCK] });
  assert.equal([run.cpus, verdict], [[0], 'FAIL']);
  assert.match(log, 'CPU 2 failed the multiprocessor check');
});

test('after a boot that hung while starting the CPUs, the next uses one', async () => {
  let logAtHang = '';
  const { log } = await boot(QUICK, {
    wrap: (platform) => {
      const start = (cpus) => {
        logAtHang = platform.files.text('MemTest86.log');
        return platform.cpus.start(cpus);
      };
      return { ...platform, cpus: { start, stop: () => platform.cpus.stop() } };
    },
  });
  const after = async (old) => (await boot(QUICK, { files: { 'MemTest86.log': old } })).run;
  const { cpus, notices } = await after(logAtHang);
  assert.equal([cpus, notices.map(({ kind }) => kind)], [[0], ['diedPreparing', 'hungOnCpus']]);
  assert.equal((await after(log)).cpus, [0, 1]);
});

test('MAXCPUS drops hyperthreads first, and MEMREMMB and MINMEMRANGEMB show as gaps', async () => {
  const { run } = await boot(`${QUICK}MAXCPUS=2\nENABLEHT=1\nMEMREMMB=1\nMINMEMRANGEMB=1`, {
    cpus: [0, 1, 2, 3].map((id) => [id, id % 2] as const),
    regions: [
      [MIB, MIB + 64 * KIB, 'free'],
      [2 * MIB, 3 * MIB, 'free'],
    ],
  });
  assert.equal(run.cpus, [0, 2]);
  // The skipped range stays free, and so is a part of the reserve.
  assert.equal(run.memory.gaps, { tooSmall: 64 * KIB, reserve: MIB - 64 * KIB });
});

test('a gate whose value is not valid stops the run, but an empty one does not', async () => {
  const { run, verdict, log } = await boot(`${QUICK}MINSPDS=two`);
  assert.equal([run.ending, verdict], ['gateFailed', 'N/A']);
  assert.match(log, 'MINSPDS cannot be checked');
  assert.is((await boot(`${QUICK}SPDMANUF=`)).verdict, 'PASS');
});

test('EXITMODE=2 gives 0 for PASS alone', async () => {
  const statusOf = async (config, scenario?) =>
    eventsOf((await boot(`${config}\nEXITMODE=2`, scenario)).log, 'exit.requested')[0].status;
  assert.is(await statusOf(QUICK), 0);
  assert.is(await statusOf(QUICK, { faults: [STUCK] }), 1);
  assert.is(await statusOf(`${QUICK}MINSPDS=1`), 3);
  assert.is(await statusOf('', { keys: [[100, 'x']] }), 3);
});

test('each type of custom test, with each pattern, passes sound RAM and finds a stuck bit', async () => {
  const own = CUSTOM_TYPES.flatMap((type) =>
    ['PAT_DEF', 'PAT_RAND', 'PAT_WALK01', '0x5A'].map((data) => `${type},${data},1,CACHE_DEF`),
  ).join('\n');
  const scenario = { files: { own }, sizeBytes: 16 * KIB };
  const config = `${ONCE}TESTCFGFILE=own\nMAXERRCOUNT=1000000`;
  const { run, verdict } = await boot(config, scenario);
  assert.equal([verdict, Object.keys(run.results.tests).length], ['PASS', 44]);
  const { tests } = (await boot(config, { ...scenario, faults: [STUCK] })).run.results;
  const blind = run.config.customTests.filter(({ test }) => tests[test].errorCount === 0);
  // Those two write each bit one way only, or only some words.
  assert.ok(blind.every(({ type }) => type === 'HAMMER' || type === 'ADDRWALK1'));
});

test('a custom test runs as defined, and menu, screen, log and report name it', async () => {
  const console = new RecordingConsole();
  const uncached: boolean[] = [];
  const { log, files } = await boot('SKIPSPLASH=1\nNUMPASS=1\nTESTCFGFILE=own', {
    files: { own: 'MOVINV8, 0x5A, 2, CACHE_DIS, "A <b> check"' },
    keys: [...keysFrom(100, 't Escape s'), [5000, 'y']],
    slowdown: 2000,
    console,
    wrap: (platform) => {
      const start = platform.engine.start.bind(platform.engine);
      platform.engine.start = (job) => {
        uncached.push(job.uncached);
        start(job);
      };
      return platform;
    },
  });
  const sweeps = eventsOf(log, 'step.started').flatMap((step) => step.sweeps);
  assert.equal([sweeps.length, sweeps[3].pattern.value, uncached.at(-1)], [6, 0x5a5a5a5a, true]);
  assert.match(console.writes.join(), '100  A <b> check');
  assert.ok(console.writes.some((text) => text.startsWith('A <b> check')));
  assert.match(log, 'Running test #100 (Test 100 [A <b> check])');
  const report = files.names().find((name) => name.endsWith('.html'));
  assert.match(files.text(report, 'utf16le'), 'Test 100 [A &lt;b&gt; check]');
});

test.run();
