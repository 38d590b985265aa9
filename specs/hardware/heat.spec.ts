import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cpuThermometer } from '../../effects/hardware/cpu-temperature.ts';
import { isHot, type Sensor, withReadings } from '../../machines/hardware/temperatures.ts';
import { KIB } from '../../machines/memory/address.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';
import { type AmdModel, amdMachine, IDLE_INDEX, intelMachine, ZEN } from './cpu-models.ts';

const celsiusOf = (machine, name = '') => cpuThermometer(machine, name)()[0]?.celsius;
const control =
  (celsius: number, flags = 0) =>
  () =>
    (((celsius * 8) << 21) | flags) >>> 0;

test("an Intel CPU's temperature counts down from its limit, whichever registers it lacks", () => {
  const machine = intelMachine(() => 61, 105);
  const missing = { read: () => undefined };
  assert.equal(cpuThermometer(machine, '')(), [{ sensor: 'CPU', celsius: 61, limitCelsius: 105 }]);
  machine.bootProcessor.plugMsr(0x1b1, missing);
  assert.is(celsiusOf(machine), 58);
  machine.bootProcessor.plugMsr(0x1a2, missing);
  assert.is(celsiusOf(machine), 53);
  machine.bootProcessor.plugMsr(0x19c, 0n);
  assert.is(celsiusOf(machine), undefined);
});

test('each family of AMD is read through its own registers, and no other bridge is written', () => {
  const carrizo = { signature: 0x0066_0f01, window: { offset: 0xb8, index: 0xd820_0ca4 } };
  const cases: [AmdModel, number | undefined, string?][] = [
    [{ ...ZEN, control: control(54.125) }, 54.125],
    [{ ...ZEN, control: control(140, 0x8_0000) }, 91],
    [{ ...ZEN, control: control(100, 0x3_0000) }, 51],
    [{ ...ZEN, control: control(100, 0x1_0000) }, 100],
    [{ ...ZEN, control: control(70) }, 50, 'AMD Ryzen 7 1800X Eight-Core Processor'],
    [{ ...ZEN, control: control(70) }, 43, 'AMD Ryzen Threadripper 2990WX'],
    [{ ...ZEN, control: () => 0xffff_ffff }, undefined],
    [{ ...ZEN, control: control(70), pciVendor: 0x8086 }, undefined],
    [{ ...carrizo, control: control(47.5) }, 47.5],
    [{ signature: 0x0010_0f42, control: control(38, 0x8_0000) }, 38],
    [{ signature: 0x0006_0fb1, control: control(38) }, undefined],
  ];
  for (const [model, celsius, name] of cases) {
    const machine = amdMachine(model);
    assert.is(celsiusOf(machine, name), celsius, `${model.signature}: ${model.control()}`);
    if (model.window) assert.is(machine.readPci([0, 0, 0], model.window.offset, 4), IDLE_INDEX);
  }
});

/** Whether a module holds up the test after each reading, one a minute. Null is no answer. */
function holds(...series: (number | null)[]): string {
  let sensors: Sensor[] = [];
  const marks = series.map((celsius, minute) => {
    const readings = celsius === null ? [] : [{ sensor: 'DIMM0', celsius }];
    sensors = withReadings(sensors, readings, minute * 60_000);
    return sensors.some(isHot) ? 'H' : '.';
  });
  return marks.join('');
}

test('a module pauses the test from 85 C until it is down to 75 C, or falls silent', () => {
  assert.is(holds(84, 85, 80, 76, 75, 84, 90, null, null), '.HHH..H..');
  assert.is(holds(85, 70, 85, 70, 85, 70, 85, 70, 85), 'H.H.H.H.H');
});

test('a module that never cools is waited for once, and again when it gets hotter or has cooled', () => {
  const stuck = Array(12).fill(90);
  assert.is(holds(...stuck, 94, 95), 'HHHHHHHHHH...H');
  assert.is(holds(...stuck, 70, 85), 'HHHHHHHHHH...H');
});

async function heated(celsiusAt: (nowMs: number, paused: boolean) => number, more: Scenario = {}) {
  const console = new RecordingConsole();
  const screens: string[] = [];
  let paused = false;
  const simulation = await simulate({
    config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=3,4',
    sizeBytes: 64 * KIB,
    slowdown: 50_000,
    console,
    wrap: (platform) => ({
      ...platform,
      hardware: intelMachine(() => celsiusAt(platform.clock.nowMs(), paused)),
    }),
    onView({ snapshot }) {
      paused = snapshot.context.run?.heat.pausedSinceMs !== undefined;
      if (paused) screens.push(console.text);
    },
    ...more,
  });
  assertReplays(simulation);
  const kinds = simulation.run.notices.map(({ kind }) => kind);
  return { ...simulation, kinds, pausedScreen: screens[1] };
}

test('an overheated CPU pauses the test between steps, says so, and loses no test', async () => {
  const { log, run, verdict, kinds, pausedScreen, files } = await heated((nowMs) =>
    nowMs < 4000 ? 60 : nowMs < 30_000 ? 100 : nowMs < 50_000 ? 91 : 80,
  );
  assert.equal([verdict, kinds], ['PASS', ['overheated']]);
  const [, pause] = log.split(/Testing paused: CPU is at 100C|Pause ended after/);
  assert.match(pause, 'Current CPU temperature: 91C');
  assert.not.match(pause, /"step\./);
  assert.match(pausedScreen, 'Paused: CPU is at 100 C. Testing resumes at 90 C.');
  assert.match(pausedScreen, 'CPU: 100 C (60 to 100)');
  const values = [...log.matchAll(/CPU temperature: (\d+)C/g)].map(([, value]) => Number(value));
  const mean = Math.round(values.reduce((sum, value) => sum + value) / values.length);
  const page = files.text(run.savedReport[0].name, 'utf16le');
  assert.match(page, `>60C/100C/${mean}C<`);
  assert.match(page, 'Paused to cool down');
});

test('a pause can be stopped, and its test skipped', async () => {
  const keys = (choice: string): Scenario => ({
    keys: [
      [40_000, 'Escape'],
      [40_100, choice],
    ],
  });
  const stopped = await heated(() => 100, keys('2'));
  assert.equal([stopped.run.ending, stopped.run.latestAtMs < 41_000], ['stopped', true]);
  const skipped = await heated((nowMs) => (nowMs < 60_000 ? 100 : 50), keys('1'));
  assert.equal([skipped.run.results.skippedCount, skipped.run.ending], [1, 'complete']);
});

test('a sensor that is stuck delays the run once', async () => {
  const { verdict, kinds, run } = await heated(() => 100);
  assert.equal([verdict, kinds], ['PASS', ['overheated', 'stillHot']]);
  assert.ok(run.heat.pausedMs <= 125_000);
});

test('a CPU that is at its limit whenever it works is waited for three times', async () => {
  const { verdict, kinds, log } = await heated((_, paused) => (paused ? 60 : 100), {
    config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=3,4,5',
  });
  assert.equal([verdict, kinds], ['PASS', ['overheated', 'runsAtLimit']]);
  assert.is(log.match(/Testing paused/g).length, 3);
});

test.run();
