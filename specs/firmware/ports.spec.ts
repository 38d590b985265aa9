import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GIB, hexAddress, MIB } from '../../machines/memory/address.ts';
import { paths } from '../../native/build/step.ts';
import { bootToEnd, withGuest } from '../rig/boot.ts';
import { FREE_START, limitedTo, SMALL_RANGE, UNATTENDED } from '../rig/configs.ts';
import { eventsOf, rowcall, verifiedRun } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { TEST_KEY, unlockTestKey } from '../rig/signing.ts';
import { asText } from '../rig/stick.ts';

/** These builds of OVMF keep their variables behind SMM. */
const ovmf = (code: string, variables: string) => ({
  firmware: {
    codePath: `/usr/share/OVMF/${code}.fd`,
    variablesPath: `/usr/share/OVMF/${variables}.fd`,
  },
  extraArguments: [
    ...['-machine', 'smm=on', '-global', 'ICH9-LPC.disable_s3=1'],
    ...['-global', 'driver=cfi.pflash01,property=secure,value=on'],
  ],
});
const PC_32 = { ...ovmf('OVMF32_CODE_4M.secboot', 'OVMF32_VARS_4M'), program: 'qemu-system-i386' };
const SECURE_PC = ovmf('OVMF_CODE_4M.snakeoil', 'OVMF_VARS_4M.snakeoil');

const SHORT_RUN = { ...UNATTENDED, ...limitedTo(SMALL_RANGE), TSTLIST: [2], CONSOLEONLY: 1 };

function configFile(settings: object): string {
  const path = join(scratchFolder(), 'mt86.cfg');
  writeFileSync(path, asText({ ...SHORT_RUN, ...settings }));
  return path;
}

function imageWith(settings: object, ...args: string[]): string {
  const path = join(scratchFolder(), 'stick.img');
  const { status, stderr } = rowcall(
    'image',
    '-o',
    path,
    '--config',
    configFile(settings),
    ...args,
  );
  assert.equal([status, stderr], [0, '']);
  return path;
}

test('32-bit firmware passes healthy RAM, and tells how much lies out of reach', async () => {
  // The ranges ask for memory above 4 GiB too, where QEMU puts three of the five GiB.
  const ADDRRANGES = '64m-66m,4g-5g';
  const TSTLIST = [0, 2, 3, 6, 8, 11, 12];
  const stickPath = imageWith({ TSTLIST, ADDRRANGES, ADDRLIMHI: hexAddress(8 * GIB) });
  const outcome = await bootToEnd({ ...PC_32, stickPath, memoryMiB: 5120 });
  const run = verifiedRun(outcome);
  assert.equal([run.verdict, run.testedBytes], ['PASS', 2 * MIB]);
  assert.is(eventsOf(outcome.log, 'boot.started')[0].bits, 32);
  assert.match(outcome.log, 'Testing on CPU 0-1');
  assert.match(outcome.log, 'Not tested: 3072MB (Out of the reach of 32-bit firmware)');
  assert.match(outcome.serial, /3(\.0+)? GiB out of 32-bit reach/);
  const [, report] = Object.entries(outcome.files).find(([name]) => name.endsWith('.html'));
  const page = readFileSync(report).toString().replaceAll('\0', '');
  assert.match(page, /Out of the reach of 32-bit firmware.{0,80}3072MB/s);
});

test('32-bit firmware finds a stuck bit in the upper half of a word', async () => {
  const address = FREE_START + 5 * MIB + 0x128;
  const stickPath = imageWith({ TSTLIST: [3, 10] });
  const stuckBits = [{ address, bit: 45, value: 1 }];
  const { verdict, findings } = verifiedRun(await bootToEnd({ ...PC_32, stickPath, stuckBits }));
  const [{ kind, evidence }] = findings;
  assert.equal(
    [verdict, kind, evidence.address, evidence.bit],
    ['FAIL', 'stuck-bit', hexAddress(address), 45],
  );
});

test('Secure Boot runs the signed image', async () => {
  const signing = ['--sign-key', unlockTestKey(), '--sign-cert', TEST_KEY.certificate];
  const outcome = await bootToEnd({ ...SECURE_PC, stickPath: imageWith({}, ...signing) });
  assert.is(verifiedRun(outcome).verdict, 'PASS');
});

test('Secure Boot refuses the unsigned image', () =>
  withGuest({ ...SECURE_PC, stickPath: imageWith({}), limitSeconds: 90 }, async (guest) => {
    await guest.waitForSerial(/USB[^\n]*Access Denied/);
    assert.is(guest.log, '');
  }));

test('installed from the tarball, the command works with Node alone, and boots to a PASS', () => {
  const cwd = scratchFolder();
  const npm = (folder: string, ...args: string[]) =>
    execFileSync('npm', [...args, '--offline', '--silent'], { cwd: folder });
  // dist/ is built, and must not change under the other specs.
  npm(paths.root, 'pack', '--ignore-scripts', '--pack-destination', cwd);
  npm(cwd, 'install', '--global', '--prefix', cwd, `./${readdirSync(cwd)[0]}`);
  const installed = (PATH: string | undefined, ...args: string[]): string => {
    const command = [join(cwd, 'bin/rowcall'), ...args];
    const result = spawnSync(process.execPath, command, { cwd, env: { PATH }, encoding: 'utf8' });
    assert.is(result.status, 0, `${args[0]}: ${result.stderr}`);
    return result.stdout;
  };

  const boot = ['boot', '--emulate', '--config', configFile({}), '--out', 'booted'];
  assert.match(installed(process.env.PATH, ...boot), 'Verdict: PASS');
  installed(cwd, 'image', '-o', 'stick.img');
  installed(cwd, 'replay', 'booted/MemTest86.log', '--verify');
  installed(cwd, 'simulate', '--config', configFile({ ...limitedTo([0, GIB]) }));
  installed(cwd, 'pxe', 'tftp', '--server', '192.0.2.1/24');

  const dist = join(cwd, 'lib/node_modules/rowcall/dist');
  assert.equal(readdirSync(dist), readdirSync(paths.dist));
  const licences = readFileSync(join(dist, 'LICENSES.txt'), 'utf8');
  const onStick = execFileSync('mtype', ['-i', 'stick.img@@1M', '::LICENSES.txt'], { cwd });
  assert.ok(onStick.toString() === licences);
  for (const name of ['xstate', 'immer', 'rxjs', 'valibot', 'preact', 'The font GNU Unifont']) {
    assert.ok(licences.includes(`=\n${name}`), name);
  }
  for (const holder of [
    'Fabrice Bellard',
    'TianoCore',
    'SIL OPEN FONT LICENSE',
    'Apache License',
  ]) {
    assert.ok(licences.includes(holder), holder);
  }
});

test.run();
