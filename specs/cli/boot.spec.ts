import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseConfig } from '../../effects/config/parse.ts';
import {
  demonstrationConfig,
  madeUnattended,
  selectsHammerTest,
  shortRunConfig,
  waitsForKeys,
} from '../../effects/qemu/boot-config.ts';
import { decodeSerial } from '../../effects/qemu/serial-text.ts';
import { exitCodeOf } from '../../machines/results/verdict.ts';
import { runMachine } from '../../ui/cli/commands/boot/machine.ts';
import { parseBootOptions } from '../../ui/cli/commands/boot/options.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { standIn } from '../rig/stand-in.ts';

test('the built-in configs are valid and hammer nothing, and the short one needs no keys', () => {
  for (const config of [shortRunConfig(), demonstrationConfig()]) {
    assert.equal(parseConfig(config).problems, []);
    assert.not(selectsHammerTest(config));
  }
  assert.not(waitsForKeys(shortRunConfig()));
});

test('a config selects the hammer test by naming it, or by naming no valid list', () => {
  for (const text of ['TSTLIST=1,13', 'TSTLIST=22', 'NUMPASS=1', 'TSTLIST=oops']) {
    assert.ok(selectsHammerTest(Buffer.from(text)), text);
  }
});

test('a config made unattended keeps its other settings and its line numbers', () => {
  const original = Buffer.from('\uFEFF automode = 2\r\nNUMPASS=7\r\nBOGUS=1', 'utf16le');
  const { settings, problems } = parseConfig(original);
  assert.ok(waitsForKeys(original));
  assert.equal(parseConfig(madeUnattended(original)), {
    settings: { ...settings, AUTOMODE: 1 },
    problems,
  });
});

test('a file of several configurations is made unattended in the one that is read', () => {
  const text = '<CONFIG="A">\nNUMPASS=1\n</CONFIG>\n<CONFIG="B">\nNUMPASS=2\n</CONFIG>\n';
  assert.not(waitsForKeys(madeUnattended(Buffer.from(text))));
});

test('when KVM fails, the machine is tried again under emulation', async () => {
  const program = standIn(scratchFolder(), 'qemu', 'echo "$@" >>"$0.calls"; echo refused >&2');
  const options = { program, stickPath: 'a,b.img', memoryMiB: 256, cpus: 1, accelerator: 'kvm' };
  const failure = await runMachine(options, false).catch((error) => error);
  assert.is(failure.message, 'refused');
  const calls = readFileSync(`${program}.calls`, 'utf8');
  assert.equal(calls.match(/-accel \w+/g), ['-accel kvm', '-accel tcg']);
  assert.match(calls, 'filename=a,,b.img');
});

test('a size of memory is in MiB unless it says GiB', () => {
  const sizes = ['512', '512M', '2g', '2GiB'].map((size) => parseBootOptions(['--memory', size]));
  assert.equal(
    sizes.map(({ memoryMiB }) => memoryMiB),
    [512, 512, 2048, 2048],
  );
});

test("the firmware's line drawing reaches the terminal as Unicode", () => {
  assert.is(decodeSerial(Buffer.from([0xda, 0xc4, 0xbf, 0x41, 0xdb, 0xb0, 0xdf])), '┌─┐A█░▀');
});

test('only a whole PASS exits with 0, and any error exits with 1', () => {
  const verdicts = ['PASS', 'FAIL', 'INCOMPLETE FAIL', 'INCOMPLETE PASS', 'N/A'];
  assert.equal(verdicts.map(exitCodeOf), [0, 1, 1, 3, 3]);
});

test.run();
