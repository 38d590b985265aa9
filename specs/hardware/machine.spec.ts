import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { identifyCores } from '../../effects/hardware/cpu-identity.ts';
import { readSmbios } from '../../effects/hardware/inventory.ts';
import { readSensors } from '../../effects/hardware/sensors.ts';
import { INITIAL_CONTEXT } from '../../machines/context.ts';
import { shortfallOf } from '../../machines/hardware/notices.ts';
import { placerOf } from '../../machines/hardware/placement.ts';
import { GIB, KIB, MIB } from '../../machines/memory/address.ts';
import { localeOf } from '../../ui/locales/languages.ts';
import { prefixOf } from '../../ui/report/prefix.ts';
import { systemFacts } from '../../ui/screens/menu/system-facts.ts';
import { STUCK } from '../rig/logs.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';
import { intelMachine, VENDOR } from './cpu-models.ts';
import { FakeMachine } from './fake-machine.ts';
import { bios, board, slot, slotMap, system, withSmbios } from './smbios-table.ts';

const contextWith = (structures, settings = {}, offeredEnd = 0) => ({
  ...INITIAL_CONTEXT,
  settings: { ...INITIAL_CONTEXT.settings, ...settings },
  inventory: { smbios: readSmbios(withSmbios(structures)), offeredBytes: 0, offeredEnd },
});

test('a run tells of the machine in the log, the report and the menu, and places each error', async () => {
  const hardware = intelMachine(() => 50, 100, new FakeMachine(2));
  for (const [cpu, type] of [0x40, 0x20].entries()) {
    hardware.processors[cpu].setCpuid(7, [0, 0, 0, 1 << 15]).setCpuid(0x1a, [type << 24, 0, 0, 0]);
  }
  const modules = [slot(0, 2 * GIB), slot(1, 0), slotMap(0, 0, 2 * GIB)];
  withSmbios([bios('1.0'), system('S1'), board('<b>"B1', '../S/2'), ...modules], hardware);
  const console = new RecordingConsole();
  const simulation = await simulate({
    config:
      'AUTOMODE=2\nNUMPASS=1\nTSTLIST=3\nREPORTPREFIX=BASEBOARDSN\nADDR2CHBITS=6,7\nADDR2SLBITS=6,20\nADDR2CSBITS=20,40',
    faults: [STUCK],
    sizeBytes: 64 * KIB,
    keys: [[3000, 'e']],
    hardware,
    console,
  });
  assertReplays(simulation);
  const { log, run, files, snapshot } = simulation;
  const error =
    /Address: 100040, Expected: \w+, Actual: \w+ \(Channel: 1, Slot: 0, CS: 1, DIMM: DIMM A1\)/;
  for (const line of [
    'SMBIOS BIOS INFO Vendor: "Acme", Version: "1.0", Release Date: "01/31/2020"',
    'SMBIOS SYSTEM INFO Manufacturer: "Acme", Product: "Box", Version: "", S/N: "S1", SKU: "", Family: ""',
    `SMBIOS BASEBOARD INFO Manufacturer: "Acme", Product: "<b>'B1", Version: "", S/N: "../S/2", AssetTag: "", LocationInChassis: ""`,
    '[Slot 0] DeviceLocator: DIMM A1, BankLocator: BANK 0, Manufacturer: Acme, S/N: 00000000, AssetTag: , PartNumber: P1',
    'Warning: The modules hold 2048 MiB, but the firmware offers 0 MiB.',
    'Performance cores: CPU 0; efficiency cores: CPU 1',
    error,
  ]) {
    assert.match(log, line);
  }
  assert.match(log, /"inventory\.taken".*"config\.loaded"/s);
  assert.match(console.text, 'Ch1 Sl0 CS1 DIMM A1');

  const { name } = run.savedReport[0];
  assert.match(name, /^S_2-MemTest86-Report-\d{8}-\d{6}\.html$/);
  for (const text of ['&lt;b&gt;&quot;B1', '2GB DDR4 2R', 'Empty slot', '50C/50C/50C', error]) {
    assert.match(files.text(name, 'utf16le'), text);
  }
  const facts = JSON.stringify(systemFacts(localeOf('en-US'), snapshot.context));
  for (const text of ['"Box"', 'Acme / P1', '["CPU","50 C"]', 'Efficiency CPUs started","1"']) {
    assert.match(facts, text);
  }
});

test("AMD's cores tell their kind too, and one that is silent is left out", () => {
  const machine = new FakeMachine(3);
  for (const [cpu, processor] of machine.processors.entries()) {
    processor
      .setCpuid(0, [0x10, VENDOR.amd, 0, 0])
      .setCpuid(0x8000_0000, [0x8000_0026, 0, 0, 0])
      .setCpuid(0x8000_0026, [1 << 30, Math.min(cpu, 1) << 28, 0, 0]);
  }
  assert.equal(identifyCores(machine, { ...INITIAL_CONTEXT, run: { cpus: [0, 1, 2, 3] } }), [
    { type: 'cores.identified', performance: [0], efficiency: [1, 2] },
  ]);
});

test('an absurd reading is dropped, and DISABLE_CPUINFO leaves the sensor alone', () => {
  const countAt = (celsius: number, restrictions = []) =>
    readSensors(
      intelMachine(() => celsius, 60),
      { ...INITIAL_CONTEXT, config: { restrictions } },
    ).length;
  assert.equal([countAt(50), countAt(-60), countAt(50, ['DISABLE_CPUINFO'])], [1, 0, 0]);
});

test('a slot is named only where the address map leaves no doubt', () => {
  const two = [slot(0, 8 * GIB), slot(1, 8 * GIB)];
  const nameAt = (address: number, maps, offeredEnd = 16 * GIB) =>
    placerOf(contextWith([...two, ...maps], {}, offeredEnd))(address).slotName;
  const endToEnd = (position = 0) => [
    slotMap(0, 0, 8 * GIB, position),
    slotMap(1, 8 * GIB, 16 * GIB, position),
  ];
  assert.is(nameAt(8 * GIB - 1, endToEnd()), 'DIMM A1');
  assert.is(nameAt(8 * GIB, endToEnd()), 'DIMM A2');
  assert.is(nameAt(GIB, endToEnd(1)), undefined, 'interleaved');
  assert.is(nameAt(GIB, endToEnd(0xff)), undefined, 'not known to be otherwise');
  assert.is(nameAt(GIB, endToEnd().slice(0, 1)), undefined, 'half a map');
  assert.is(nameAt(GIB, [slotMap(0, 0, 16 * GIB), slotMap(1, 0, 16 * GIB)]), undefined, 'shared');
  assert.is(nameAt(9 * GIB, endToEnd(), 18 * GIB), undefined, 'the gap below 4 GiB is left out');
  assert.is(nameAt(11 * GIB, endToEnd(), 18 * GIB), 'DIMM A2');
});

test('address bits above the 32nd count, and virtual addresses have no place', () => {
  const context = contextWith([], { ADDR2CHBITS: [0, 33] });
  assert.equal([8 * GIB, 8 * GIB + 1].map(placerOf(context)), [{ channel: 1 }, { channel: 0 }]);
  const system = { ...context.system, addresses: 'virtual' } as const;
  assert.equal(placerOf({ ...context, system })(8 * GIB), {});
});

test('any serial number makes a safe prefix, or none', () => {
  const prefix = (serial: string, REPORTPREFIX = 'SYSINFOSN') =>
    prefixOf(contextWith([system(serial), board('B1')], { REPORTPREFIX }));
  assert.equal(
    ['AB-12', '..\\..\\CON.x', 'To be filled', '-rf *', ' ', '\xff\xff'].map((s) => prefix(s)),
    ['AB-12-', 'CON_x-', 'To_be_filled-', 'rf-', '', ''],
  );
  assert.is(prefix('9'.repeat(64)).length, 41);
  assert.equal([prefix('S1', 'BASEBOARDSN'), prefix('S1', 'DEFAULT')], ['S2-', '']);
});

test('a module that the firmware does not offer is missed, but its own small share is not', () => {
  assert.ok(shortfallOf(Array(16).fill(16 * GIB), 239 * GIB));
  assert.ok(shortfallOf([16 * GIB], 3 * GIB));
  assert.not.ok(shortfallOf([8 * GIB, 8 * GIB], 14 * GIB - 200 * MIB));
  assert.not.ok(shortfallOf([], 8 * GIB));
});

test.run();
