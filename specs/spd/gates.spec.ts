import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GIB } from '../../machines/memory/address.ts';
import { describeNotice } from '../../machines/notices.ts';
import { exitCodeOf } from '../../machines/results/verdict.ts';
import { DEFAULT_SETTINGS } from '../../machines/settings/settings.ts';
import { parseDumpText } from '../../machines/spd/dump-text.ts';
import { checkGates } from '../../machines/spd/gates.ts';
import { surveyOf } from '../../machines/spd/reading.ts';
import { describeReplay } from '../../ui/report/text.ts';
import { MEMORY_TYPE, slot, withSmbios } from '../hardware/smbios-table.ts';
import { keysFrom } from '../rig/keys.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';
import { Ee1004, Jc42, Spd5118 } from './chips.ts';
import { I801Model } from './controllers.ts';
import { ddr3, ddr4, ddr5 } from './made-modules.ts';

const SHORT = 'NUMPASS=1\nTSTLIST=2\n';
const UNATTENDED = `${SHORT}AUTOMODE=1\n`;

const objections = (settings, modules: Buffer[], problem?) =>
  checkGates(
    { ...DEFAULT_SETTINGS, ...settings },
    surveyOf({
      dumps: modules.map((bytes, slot) => ({ slot, hex: bytes.toString('hex') })),
      problem,
    }),
  )
    .map(describeNotice)
    .join(' ');

test('each gate lets the right modules through, and names what it found in the others', () => {
  const pair = [ddr3(), ddr3()];
  const mixed = [ddr3(), ddr3({ part: 'ZZ', maker: [0x80, 0xce] })];
  const damaged = [ddr3(), ddr3().fill(9, 20, 21)];
  const stranger = [ddr3(), Buffer.alloc(256, 0x41)];
  const cases = [
    [{ MINSPDS: 2, SPDMANUF: 'ngst', SPDPARTNO: 'RC3', SAMESPDPARTNO: 1 }, pair, ''],
    [{ MINSPDS: 3 }, pair, 'MINSPDS=3 is not met. Found: 2.'],
    [{ MINSPDS: 3, EXACTSPDS: 2 }, pair, ''],
    [{ MINSPDS: 1, EXACTSPDS: 1 }, pair, 'EXACTSPDS=1 is not met. Found: 2.'],
    [{ SPDMANUF: 'kingston' }, pair, 'SPDMANUF=kingston is not met. Found: Kingston (DIMM#0).'],
    [{ SPDMANUF: 'Kingston' }, mixed, 'SPDMANUF=Kingston is not met. Found: Samsung (DIMM#1).'],
    [{ SPDPARTNO: 'RC3' }, mixed, 'SPDPARTNO=RC3 is not met. Found: ZZ (DIMM#1).'],
    [{ SAMESPDPARTNO: 1 }, mixed, 'SAMESPDPARTNO=1 is not met. Found: RC3-1600, ZZ.'],
    [{ EXACTSPDS: 2 }, damaged, ''],
    [{ SPDPARTNO: 'RC3' }, damaged, /cannot be checked: the SPD checksum is wrong \(DIMM#1/],
    [{ SAMESPDPARTNO: 1 }, [ddr3({ part: '' }), ddr3({ part: '' })], /leaves it blank/],
    [{ MINSPDS: 1 }, stranger, ''],
    [{ MINSPDS: 2 }, stranger, /cannot be checked: the contents are not/],
    [{ EXACTSPDS: 1 }, stranger, /cannot be checked: the contents are not/],
  ] as const;
  for (const [settings, modules, wanted] of cases) {
    const said = objections(settings, modules);
    if (typeof wanted === 'string') assert.is(said, wanted);
    else assert.match(said, wanted);
  }
});

test('without any SPD no gate passes', () => {
  const gates = { MINSPDS: 1, EXACTSPDS: 1, SPDMANUF: 'K', SPDPARTNO: 'R', SAMESPDPARTNO: 1 };
  for (const [gate, value] of Object.entries(gates)) {
    assert.match(objections({ [gate]: value }, [], 'noController'), 'checked: no known SMBus');
  }
});

const reportOf = ({ files, run }) => files.text(run.savedReport[0].name, 'utf16le');

test('a failed gate ends an unattended run untested, with its reason everywhere', async () => {
  const hardware = new I801Model([new Ee1004(0, ddr4({ part: '<b>&' }))]).machine;
  const console = new RecordingConsole();
  const simulation = await simulate({ config: `${UNATTENDED}SPDPARTNO=RC4`, hardware, console });
  const { verdict, log, waiting } = simulation;
  assert.equal([verdict, exitCodeOf(verdict), waiting], ['N/A', 3, false]);
  assert.not.match(log, 'memory.claimed');
  const reason = 'SPDPARTNO=RC4 is not met. Found: <b>& (DIMM#0).';
  const replayed = describeReplay(assertReplays(simulation)).join('\n');
  for (const text of [log, replayed, console.text]) assert.match(text, reason);
  assert.match(reportOf(simulation), reason.replace('<b>&', '&lt;b&gt;&'));
});

test('modules that pass are tested, and log and report give their details and heat', async () => {
  const model = new I801Model([new Ee1004(2, ddr4()), new Jc42(2, 41 * 16)]);
  const simulation = await simulate({
    config: `${UNATTENDED}EXACTSPDS=1`,
    hardware: model.machine,
  });
  assert.is(simulation.verdict, 'PASS');
  assertReplays(simulation);
  assert.match(simulation.log, /Raw SPD bytes for DIMM#2:\r\n(.{22}([0-9A-F]{2} ){16}\r\n){32}/);
  const rows = [
    '16GB DDR4 PC4-21300',
    'Kingston / RC4-2666 / 1234ABCD',
    '19-19-19-43 / 2666 MHz / 1.2V',
    '41C/41C/41C',
  ];
  for (const row of rows) assert.match(reportOf(simulation), row);
});

test('a module that has an SPD but gives no memory is warned about', async () => {
  const hardware = new I801Model([new Ee1004(0, ddr4())]).machine;
  const { log } = await simulate({ config: UNATTENDED, hardware });
  assert.match(log, 'The modules hold 16384 MiB, but the firmware offers 1 MiB');
});

test('the intent to read is on the stick before the first transfer', async () => {
  const model = new I801Model([]);
  let logged: string;
  const wrap = (platform) => {
    model.mishap = () => {
      logged ??= platform.files.text('MemTest86.log', 'latin1');
    };
    return platform;
  };
  await simulate({ config: UNATTENDED, hardware: model.machine, wrap });
  assert.match(logged, /Reading SPD\r\n$/);
});

const pressed = (script: string) => keysFrom(1000, script, 0);

test('the menu shows one module a page, and saves files that decode again', async () => {
  const modules = [ddr5(), ddr5({ part: 'SECOND' })];
  const hardware = new I801Model(modules.map((bytes, slot) => new Spd5118(slot, bytes))).machine;
  const console = new RecordingConsole();
  const { files, log } = await simulate({ hardware, console, keys: pressed('c r Enter PageDown') });
  assert.match(console.text, /DIMM#1.*SECOND.*EXPO 1.0 #1.*Page 2 of 2/s);
  assert.not.match(console.text, 'RC5-5600');
  const [name] = log.match(/Rowcall-SPD-DIMM0-[\d-]+\.txt/);
  for (const [slot, bytes] of modules.entries()) {
    const saved = parseDumpText(files.text(name.replace('DIMM0', `DIMM${slot}`)));
    assert.ok(bytes.equals(saved.bytes));
  }
});

test('a gate set in the menu stops a run, and the next run passes once it is cleared', async () => {
  const simulation = await simulate({
    config: SHORT,
    keys: pressed('c r Enter 2 Enter Escape s n Enter r Enter 0 Enter Escape s'),
  });
  const { runs } = assertReplays(simulation);
  const outcomes = runs.map(({ verdict, run }) => [verdict, run.notices.length]);
  assert.equal(outcomes, [
    ['N/A', 1],
    ['PASS', 0],
  ]);
});

test('where writes are locked, the menu gives the reason and falls back to SMBIOS', async () => {
  const model = new I801Model([new Spd5118(0, ddr5())], { writesDisabled: true });
  model.blocksProcessCalls = true;
  const hardware = withSmbios([slot(0, GIB, MEMORY_TYPE.DDR5)], model.machine);
  const shown = async (keys: string) => {
    const console = new RecordingConsole();
    await simulate({ hardware, console, keys: pressed(keys) });
    return console.text;
  };
  assert.match(await shown('c r'), 'SPD Write Disable');
  assert.match(await shown('c r PageDown'), /DIMM A1, as the firmware lists it.*DDR5.*Acme/s);
});

test.run();
