import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LOG_NAME } from '../../effects/log/writer.ts';
import type { Platform } from '../../effects/platform.ts';
import { diagnose } from '../../machines/diagnosis/diagnose.ts';
import { badPagesOf } from '../../machines/fixes/bad-pages.ts';
import { KIB, MIB } from '../../machines/memory/address.ts';
import { verdictOf } from '../../machines/results/verdict.ts';
import { reportData } from '../../ui/report/data.ts';
import { reportFiles } from '../../ui/report/files.ts';
import { FakeMachine } from '../hardware/fake-machine.ts';
import { withLog } from '../history/power-cut.ts';
import { replayOf } from '../rig/logs.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';
import {
  CORRECTED,
  type EinjOptions,
  intelBanks,
  plugEinj,
  UNCORRECTED,
  zenBanks,
} from './models.ts';

const CONFIG = 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=10\nBITFADESECS=3';
const SIZE_BYTES = 64 * KIB;

/** `meddle` is called at each rest of the program, with the number of that rest. */
async function runOn(hardware: FakeMachine, meddle = (_: number) => {}, more: Scenario = {}) {
  let rests = 0;
  const wrap: Scenario['wrap'] = (platform): Platform => {
    more.wrap?.(platform);
    const { clock } = platform;
    const idle = clock.idle.bind(clock);
    clock.idle = (durationMs) => {
      meddle(rests++);
      idle(durationMs);
    };
    return { ...platform, hardware };
  };
  const cpus = hardware.processors.length;
  const simulation = await simulate({ config: CONFIG, sizeBytes: SIZE_BYTES, cpus, ...more, wrap });
  assertReplays(simulation);
  return simulation;
}

test('corrected errors count once, leave PASS, and are shown beside it', async () => {
  const { machine, banks } = intelBanks();
  banks[0].raise(UNCORRECTED, 0x999000);
  const console = new RecordingConsole();
  const { run, verdict, log } = await runOn(
    machine,
    (rest) => {
      if (rest === 1) banks[1].raise(CORRECTED | (3n << 38n), 0x1_2345_6789);
      if (rest === 2) banks[0].raise(0x9000_0000_0000_0135n);
    },
    { console, config: CONFIG.replace('AUTOMODE=1', 'AUTOMODE=2') },
  );
  assert.equal([verdict, run.results.ecc.corrected, run.results.ecc.uncorrected], ['PASS', 3, 0]);
  assert.match(log, 'Machine check from before this run: CPU 0, bank 1, STATUS BC00000000000091');
  assert.match(log, 'Machine check, not about memory: CPU 0');
  assert.match(
    log,
    '[MEM ERROR - ECC] Test: 10, Address: 123456780, ECC Corrected: yes, Syndrome: N/A, Channel/Slot: 1/X',
  );
  assert.match(console.text, /PASS: ECC corrected errors.*ECC errors corrected: 3/s);
  const page = Buffer.concat([reportFiles(run)[0].bytes].flat()).toString('utf16le');
  assert.match(page, /ECC Polling.*Enabled.*ECC Correctable Errors.*\[ECC Errors\] Test: 10/s);
  assert.equal(badPagesOf(run), [0x1_2345_6000]);
  assert.is(diagnose(run)[0].reading, 'eccCorrected');
});

test('an uncorrected error after the last regular poll is still FAIL, even if its line is lost', async () => {
  const { machine, banks } = intelBanks();
  let restCount = 0;
  await runOn(machine, () => restCount++);
  const { verdict, log } = await runOn(machine, (rest) => {
    if (rest === restCount - 1) banks[0].raise(UNCORRECTED, 0x5000);
  });
  assert.is(verdict, 'FAIL');
  assert.match(log, /ECC Corrected: no.*Test result: FAIL/s);
  const [{ run }] = replayOf(log.replace('"ecc.found"', 'damaged')).runs;
  assert.equal([run.results.ecc.listed, verdictOf(run)], [[], 'FAIL']);
});

test('what a bank gave up is on the stick before the program does anything else', async () => {
  const { machine, banks } = intelBanks();
  let loggedAtNextKey: string | undefined;
  let wasRaised = false;
  const raise = () => {
    if (!wasRaised) banks[0].raise(UNCORRECTED, 0x5000);
    wasRaised = true;
  };
  await runOn(machine, raise, {
    wrap(platform) {
      platform.keyboard.read = () => {
        const wasTaken = wasRaised && banks[0].status === 0n;
        if (wasTaken) loggedAtNextKey ??= platform.files.text(LOG_NAME, 'latin1');
        return undefined;
      };
      return platform;
    },
  });
  assert.match(loggedAtNextKey, 'ECC Corrected: no');
});

test("Zen's controller is found on its own CPU, and its address is not taken as physical", async () => {
  const { machine, bank } = zenBanks();
  bank.syndrome = 0xff00a1_0040_0002n;
  const { run } = await runOn(machine, (rest) => {
    if (rest === 1) bank.raise(0x9c20_4000_0000_011bn, 0x5000);
  });
  const [{ atMs: _, ...error }] = run.results.ecc.listed;
  const place = { channel: 3, chipSelect: 2, syndrome: 0xa1 };
  assert.equal(error, { corrected: true, count: 1, pass: 1, test: 10, ...place });
  assert.equal(badPagesOf(run), []);
});

test('a storm is counted in full and listed in part, and a bank that stays full counts once', async () => {
  const { machine, banks } = intelBanks();
  banks[1].refusesClearing = true;
  let raised = 0;
  const storm = (rest: number) => {
    if (rest === 900) banks[1].raise(UNCORRECTED, 0x7000);
    if (banks[0].status !== 0n) return;
    banks[0].raise(CORRECTED | (1000n << 38n), 0x5000);
    raised += 1000;
  };
  const { run } = await runOn(machine, storm, { config: CONFIG.replace('SECS=3', 'SECS=130') });
  const { corrected, uncorrected, listed } = run.results.ecc;
  assert.equal([corrected, uncorrected, listed.length], [raised, 1, 101]);
});

test('an old error in a bank that silently ignores being cleared fails no run', async () => {
  const { machine, banks } = intelBanks();
  banks[0].raise(UNCORRECTED, 0x5000);
  banks[0].ignoresClearing = true;
  assert.is((await runOn(machine)).verdict, 'PASS');
});

test('an uncorrected error that displaces a corrected one while it is read is not wiped', async () => {
  const { machine, banks } = intelBanks();
  const readMisc = () => {
    if (banks[0].status === CORRECTED) banks[0].raise(UNCORRECTED, 0x6000);
    return banks[0].misc;
  };
  machine.bootProcessor.plugMsr(0x407, { read: readMisc });
  const { run, verdict } = await runOn(machine, (rest) => {
    if (rest === 1) banks[0].raise(CORRECTED, 0x5000);
  });
  assert.equal([verdict, run.results.ecc.listed.at(-1).address], ['FAIL', 0x6000]);
});

test('a resumed run keeps its counts, and fails for what the banks kept through the reset', async () => {
  const { machine, banks } = intelBanks();
  const { log } = await runOn(machine, (rest) => rest === 1 && banks[0].raise(CORRECTED, 0x5000));
  const cut = log.slice(
    0,
    log.indexOf('\n', log.indexOf('[CHECKPOINT]', log.indexOf('- ECC]'))) + 1,
  );
  banks[0].raise(UNCORRECTED, 0x6000);
  const { run, verdict } = await runOn(machine, undefined, withLog(cut));
  assert.equal([verdict, run.results.ecc.corrected, run.results.ecc.uncorrected], ['FAIL', 1, 1]);
});

test('what is not available is said, and never as no errors', async () => {
  const config = `${CONFIG}\nECCINJECT=1`;
  const { log } = await runOn(new FakeMachine(), undefined, { config });
  assert.match(log, /ECC polling: Not available.*ECC injection: Not available/s);
  assert.not.match(log, 'ECC errors reported');
  const { machine, banks } = intelBanks();
  const off = await runOn(machine, () => banks[0].raise(UNCORRECTED), {
    config: `${CONFIG}\nECCPOLL=0`,
  });
  assert.equal([off.verdict, off.run.eccWatch.polling], ['PASS', 'off']);
  assert.is(
    (await runOn(machine, undefined, { config })).run.eccWatch.injection.outcome,
    'noTable',
  );
});

const INJECTIONS: [string, EinjOptions, string, string][] = [
  ['a willing firmware', {}, 'detected', 'begin execute trigger end'],
  ['only uncorrectable types', { types: 0x30n }, 'notOffered', ''],
  ['no choice of address', { withoutAction: 8 }, 'notOffered', ''],
  ['parameters that are not kept', { ignoresBlock: true }, 'refused', 'begin end'],
  ['a refusal', { status: 1n }, 'refused', 'begin execute end'],
  ['a firmware that stays busy', { staysBusy: true }, 'timedOut', 'begin execute end'],
  ['a wrong checksum', { damage: (table) => table[60]++ }, 'badTable', ''],
  ['too many entries', { damage: (table) => table[44]++, fixesChecksum: true }, 'badTable', ''],
  ['an unknown space', { damage: (table) => table[52]++, fixesChecksum: true }, 'badTable', ''],
];

for (const [name, options, outcome, sequence] of INJECTIONS) {
  test(`injection with ${name} ends as ${outcome}, and blames no memory`, async () => {
    const model = intelBanks();
    const witness = { claimed: [MIB, MIB + SIZE_BYTES] as const, log: () => '' };
    const commands = plugEinj(model, witness, options);
    const { run } = await runOn(model.machine, undefined, {
      config: `${CONFIG}\nECCINJECT=1`,
      wrap(platform) {
        witness.log = () => platform.files.text(LOG_NAME, 'latin1');
        return platform;
      },
    });
    const { eccInjection, eccCorrected, verdict } = reportData(run, 0, 0);
    assert.equal(
      [eccInjection, commands.join(' '), eccCorrected, verdict],
      [outcome, sequence, 0, 'PASS'],
    );
  });
}

test.run();
