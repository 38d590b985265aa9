import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pieceName, savedName } from '../../effects/network/uploads.ts';
import { startFleet } from '../../ui/fleet/server.ts';
import { launchBrowser, openPage } from '../rig/browser.ts';
import { STUCK } from '../rig/logs.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { simulate } from '../rig/simulate.ts';
import { statusOf, until, upload } from './rack.ts';

const MARKUP = '"><img src=x onerror=alert(1)></script><script>alert(2)</script>';
const PIECE_BYTES = 3000;

const folder = scratchFolder();
const fields = ['ip', 'manufacturer', 'product', 'serial', 'board', 'boardSerial', 'cpu'];
const failed = statusOf(1, {
  version: MARKUP,
  machine: Object.fromEntries(fields.map((field) => [field, MARKUP])),
  run: {
    errorCount: 2,
    test: { number: 3, name: MARKUP },
    findings: [{ kind: MARKUP, confidence: MARKUP, summary: `lane 3 ${MARKUP}` } as never],
  },
});
const id = upload(folder, failed);
upload(folder, statusOf(2, { run: { verdict: 'PASS' } }));
upload(folder, statusOf(3, { run: { progress: 0.1 } }), 900);
writeFileSync(
  join(folder, savedName(id, 'MemTest86-Report-20260102-030405.html')),
  Buffer.from('\uFEFF<p>Größe</p><script>document.body.textContent = "ran"</script>', 'utf16le'),
);
const { log } = await simulate({
  config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=3',
  faults: [STUCK],
});
for (let piece = 0; piece * PIECE_BYTES < log.length; piece++) {
  const bytes = log.slice(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES);
  writeFileSync(join(folder, pieceName(id, piece + 1)), bytes);
}

let server = await startFleet(folder, { port: 0 });
const browser = await launchBrowser();
const { page, problems, requests } = await openPage(browser, server.url);
const shows = (verdicts: string) =>
  until(async () => (await page.locator('.verdict').allTextContents()).join() === verdicts);

async function follow(link: string) {
  const [opened] = await Promise.all([page.context().waitForEvent('page'), page.click(link)]);
  await opened.waitForLoadState();
  return opened;
}

test.after(async () => {
  server.close();
  await browser.close();
});

test('the most pressing machine comes first, and markup stays text', async () => {
  await shows('Failing,Silent,PASS');
  assert.match(await page.innerText('.finding'), `lane 3 ${MARKUP}`);
  assert.is(await page.locator('#fleet img, #fleet script').count(), 0);
  assert.equal(problems, []);
  assert.ok(requests.every((url) => url.startsWith(server.url)));
});

test('sorting and filters hold as uploads arrive, and the export follows them', async () => {
  await page.click('th.by-progress button');
  await shows('Silent,Failing,PASS');
  await page.click('nav .passed');
  upload(folder, statusOf(3, { run: { verdict: 'PASS' } }));
  await shows('PASS,PASS');
  await page.fill('[type=search]', 'sn3');
  await shows('PASS');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.click('text=Export CSV'),
  ]);
  assert.equal(readFileSync(await download.path(), 'utf8').match(/SN\d|onerror/g), ['SN3']);
  await page.goto(server.url);
});

test('a click replays the joined log', async () => {
  const replay = await follow('a.replay');
  await replay
    .getByText(/100040/)
    .first()
    .waitFor({ state: 'attached' });
  assert.match(await replay.innerText('body'), 'FAIL');
  await replay.close();
});

test('an uploaded report runs no script, and is of no origin', async () => {
  const report = await follow('a.report');
  assert.is(await report.innerText('body'), 'Größe');
  assert.is(await report.evaluate('origin'), 'null');
  await report.close();
});

test('the page says when the server is away, and catches up on its return', async () => {
  const port = Number(new URL(server.url).port);
  server.close();
  await page.getByText('Not connected').waitFor();
  upload(folder, statusOf(1, { run: { verdict: 'FAIL', errorCount: 2 } }));
  server = await startFleet(folder, { port });
  await shows('FAIL,PASS,PASS');
});

test.run();
