import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MIB } from '../../machines/memory/address.ts';
import { keysFrom } from '../rig/keys.ts';
import { STUCK } from '../rig/logs.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';

const CONFIG = 'SKIPSPLASH=1\nNUMPASS=1\nTSTLIST=3\n';

async function drive(script: string, scenario: Scenario = {}) {
  const console = new RecordingConsole();
  const simulation = await simulate({
    config: CONFIG,
    keys: keysFrom(100, script),
    console,
    ...scenario,
  });
  assertReplays(simulation);
  const { settings } = simulation.snapshot.context;
  return Object.assign(simulation, { settings, screen: console.text.replace(/\s+/g, ' ') });
}

const during = (config: string, script: string, faults: string[] = []) =>
  drive('', { config, faults, slowdown: 2000, keys: keysFrom(3000, script, 100) });

test('tests, passes, limits and CPUs chosen in the menu change the run', async () => {
  const { run, verdict } = await drive(
    "t Enter '2 Enter item:test:20 Escape a Enter '1280k Enter ArrowDown Enter '0x180000 Enter Escape " +
      "c item:CPUSEL=SINGLE item:CPUNUM '1 Enter Escape s",
  );
  assert.is(verdict, 'PASS');
  assert.is(run.passesCompleted, 2);
  assert.equal(run.settings.TSTLIST, [20, 3]);
  assert.equal(run.memory.claimed, [[1.25 * MIB, 1.5 * MIB]]);
  assert.equal(run.cpus, [1]);
});

for (const [script, explanation] of [
  ["t Enter 'x Enter", 'That is not a valid value'],
  ["t Enter '0 Enter", 'from 1 to'],
  ['t item:test:3', 'At least one test must stay on'],
  ["a Enter '4g Enter", 'no memory between the two limits'],
  ["c item:CPULIST '0,7 Enter", 'no such CPU. It has: 0, 1'],
]) {
  test(`the entry ${script} is refused and explained in place`, async () => {
    const { screen, log } = await drive(script);
    assert.ok(screen.includes(explanation), screen);
    assert.not.match(log, 'settings.changed');
  });
}

test('Esc abandons an entry, an empty one restores the default, and the limits can be reset', async () => {
  assert.is((await drive("t Enter '9 Escape")).settings.NUMPASS, 1);
  assert.is((await drive("t Enter '9 Backspace Enter")).settings.NUMPASS, 4);
  const { settings } = await drive('a item:resetLimits', { config: `${CONFIG}ADDRLIMHI=1536k` });
  assert.is(settings.ADDRLIMHI, null);
});

test('saved settings are back at the next boot, beside the comments and unknown keys', async () => {
  const config = `# rack 7\nFUTURE=1\n${CONFIG}`;
  const first = await drive("t Enter '7 Enter Escape g item:MEMCACHE item:saveConfig", { config });
  assert.match(first.screen, 'Saved as mt86.cfg');
  const saved = first.files.text('mt86.cfg');
  assert.is(saved, `${config.replace('NUMPASS=1', 'NUMPASS=7')}MEMCACHE=0\n`);
  assert.equal((await drive('', { config: saved })).settings, first.settings);
});

test('the system summary is saved as text', async () => {
  const { files, screen } = await drive('i Enter', { system: { cpuName: 'Acme \x1b[2J 9000' } });
  const name = files.names().find((file) => file.startsWith('Rowcall-System-'));
  assert.match(screen, `Saved as ${name}`);
  assert.match(files.text(name), /Name: Acme .\[2J 9000\r\n/);
  assert.not.match(files.text(name), '\x1b');
});

test('a long memory map is turned leaf by leaf, and round', async () => {
  const regions = Array.from({ length: 40 }, (_, index) => [
    (index + 1) * MIB,
    (index + 1.5) * MIB,
    'free',
  ]);
  assert.match((await drive('m PageDown', { regions })).screen, 'Page 2 of 3');
  const { screen } = await drive('m ArrowUp', { regions });
  assert.match(screen, 'Page 3 of 3');
  assert.match(screen, '0x000002800000 - 0x00000287FFFF');
});

test('the run goes on behind the dialog, and Continue leaves it whole', async () => {
  assert.is((await during('AUTOMODE=2\nNUMPASS=1\nTSTLIST=5,3', 'Escape 0')).verdict, 'PASS');
});

test('while one CPU or all of them test, a key is on the screen within 100 virtual ms', async () => {
  for (const cpus of [1, 8]) {
    let answeredAtMs = Infinity;
    await simulate({
      config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=5',
      cpus,
      slowdown: 2000,
      keys: [[3007, 'Escape']],
      onView({ snapshot, live }) {
        const isAsking = snapshot.matches({ running: { panel: 'asking' } });
        if (isAsking) answeredAtMs = Math.min(answeredAtMs, live.nowMs);
      },
    });
    assert.ok(answeredAtMs - 3007 < 100, `at ${answeredAtMs}`);
  }
});

test('a skipped test makes the pass incomplete, and the next test runs', async () => {
  const { run, verdict } = await during('AUTOMODE=2\nNUMPASS=1\nTSTLIST=5,3', 'Escape 1');
  assert.is(verdict, 'INCOMPLETE PASS');
  assert.equal(Object.keys(run.results.tests), ['3']);
});

test('a run that a person ends shows its result, even under AUTOMODE=1', async () => {
  const { screen, platform } = await during('AUTOMODE=1\nTSTLIST=3,5', 'Escape 2', [STUCK]);
  assert.match(screen, 'INCOMPLETE FAIL');
  assert.equal(platform.exits, []);
});

test('Back to the menu skips the summary, and a second run starts afresh', async () => {
  const config = 'AUTOMODE=2\nNUMPASS=1\nTSTLIST=5';
  assert.match((await during(config, 'Escape 3')).screen, 'Main menu');
  const again = await during(config, 'Escape 3 ArrowDown s');
  assert.equal(
    assertReplays(again).runs.map(({ verdict }) => verdict),
    ['N/A', 'PASS'],
  );
});

test('E lists the errors', async () => {
  const { screen } = await drive('', {
    config: 'AUTOMODE=2\nNUMPASS=1\nTSTLIST=3',
    faults: [STUCK],
    keys: [[5000, 'e']],
  });
  assert.match(screen, /Listed: 1 of 1 .* 0x100040 3 0 00000000 00000008/);
});

test.run();
