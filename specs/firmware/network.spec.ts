import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { UPLOAD_FOLDER, uploadOf } from '../../effects/network/uploads.ts';
import { hexAddress, MIB } from '../../machines/memory/address.ts';
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import { type GuestOptions, withGuest } from '../rig/boot.ts';
import { enterNamespace, networkCard, SERVER, startDhcp, startTftp } from '../rig/boot-network.ts';
import { launchBrowser, openPage } from '../rig/browser.ts';
import { FREE_START, limitedTo, SMALL_RANGE, UNATTENDED } from '../rig/configs.ts';
import { eventsOf, rowcall, verifiedRun } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';

enterNamespace();

const HEALTHY = '52:54:00:00:00:01';
const FAULTY = '52:54:00:00:00:02';
const HEADER = '<p>Rack seven</p>';

const root = join(scratchFolder(), 'tftp');
const uploads = join(root, UPLOAD_FOLDER);
const laidOut = rowcall('pxe', root, '--server', SERVER);
assert.is(laidOut.status, 0, laidOut.stderr);

const settings = { ...UNATTENDED, ...limitedTo(SMALL_RANGE), CONSOLEONLY: 1, TSTLIST: [2, 10, 3] };
const config = Object.entries(settings).map(([name, value]) => `${name}=${value}\n`);
// Longer than the room of a first download.
writeFileSync(join(root, 'mt86.cfg'), `${'# padding\n'.repeat(7000)}${config.join('')}`);
writeFileSync(join(root, 'mt86head.htm'), HEADER);

const dhcp = startDhcp(root);
let tftp = startTftp(root);

const diskless = (mac: string): GuestOptions => ({
  isDiskless: true,
  extraArguments: networkCard(mac),
  limitSeconds: 120,
});

function uploadsOf(mac: string) {
  const names = readdirSync(uploads)
    .filter((name) => uploadOf(name)?.bootId.startsWith(mac.replaceAll(':', '')))
    .sort();
  const paths = (kind: string) =>
    names.filter((name) => uploadOf(name)?.kind === kind).map((name) => join(uploads, name));
  const texts = (kind: string) => paths(kind).map((path) => readFileSync(path, 'latin1'));
  return {
    log: texts('piece').join(''),
    logPath: paths('piece')[0],
    files: Object.fromEntries(names.map((name) => [name, join(uploads, name)])),
    statuses: texts('status'),
    reports: paths('report'),
  };
}

test('a diskless guest loses nothing while the TFTP server is silent, gone and back', async () => {
  await withGuest(diskless(HEALTHY), async (guest) => {
    await guest.waitForSerial('Time: ');
    tftp.freeze();
    assert.match(uploadsOf(HEALTHY).log, 'system.probed', 'the start is there before any test');
    await guest.waitForSerial('PASS: no errors found');
    await tftp.stop();
    await guest.waitForSerial('The report cannot be saved');
    assert.equal(uploadsOf(HEALTHY).reports, []);
    await sleep(1000);
    tftp = startTftp(root);
    assert.is(await guest.machine.ended, 'poweredOff');
  });
  const uploaded = uploadsOf(HEALTHY);
  const run = verifiedRun(uploaded);
  assert.equal([run.verdict, run.reportCount], ['PASS', 1]);
  assert.is(eventsOf(uploaded.log, 'config.loaded')[0].file, 'mt86.cfg');
  assert.is(eventsOf(uploaded.log, 'exit.requested').length, 1);
  assert.match(readFileSync(uploaded.reports[0], 'utf16le'), 'Rack seven');
  const { state, machine, run: told } = JSON.parse(uploaded.statuses[0]);
  assert.equal([state, machine.mac, told.verdict, told.progress], ['finished', HEALTHY, 'PASS', 1]);
});

test('a diskless guest with a stuck bit uploads a FAIL that names the bit', async () => {
  const address = FREE_START + 5 * MIB + 0x128;
  const stuckBits = [{ address, bit: 13, value: 1 } as const];
  const ending = await withGuest(
    { ...diskless(FAULTY), stuckBits },
    (guest) => guest.machine.ended,
  );
  const uploaded = uploadsOf(FAULTY);
  const run = verifiedRun(uploaded);
  assert.equal([ending, run.verdict, run.reportCount], ['poweredOff', 'FAIL', 1]);
  const told = JSON.parse(uploaded.statuses[0]).run;
  assert.equal([told.verdict, told.errorCount], ['FAIL', run.errorCount]);
  assert.match(told.findings[0].summary, hexAddress(address));
});

test('the fleet page shows one PASS and one FAIL', async () => {
  const fleet = spawn(process.execPath, [
    requireBuiltFile('rowcall.js'),
    'fleet',
    root,
    '--port=0',
  ]);
  const browser = await launchBrowser();
  try {
    const [greeting] = await once(fleet.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
    const [url] = /http:\S+\//.exec(String(greeting)) ?? assert.unreachable(String(greeting));
    const { page, problems } = await openPage(browser, url);
    const verdictOf = (mac: string) =>
      page.locator('tbody tr', { hasText: mac }).locator('.verdict').textContent();
    assert.equal([await verdictOf(HEALTHY), await verdictOf(FAULTY)], ['PASS', 'FAIL']);
    assert.equal([await page.locator('.verdict').count(), problems], [2, []]);
  } finally {
    fleet.kill();
    await browser.close();
  }
});

test.after(() => Promise.all([dhcp.stop(), tftp.stop()]));

test.run();
