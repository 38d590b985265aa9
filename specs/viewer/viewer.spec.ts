import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bootIdOf, pieceName } from '../../effects/network/uploads.ts';
import { Replayer } from '../../effects/replay/replayer.ts';
import { writePage } from '../../ui/cli/commands/replay/files.ts';
import { speltOut } from '../../ui/report/spelt-out.ts';
import { Recorder } from '../../ui/viewer/recording/recorder.ts';
import { until } from '../fleet/rack.ts';
import { launchBrowser, openPage } from '../rig/browser.ts';
import { automatic, lineOf, linesOf } from '../rig/logs.ts';
import { rowcall } from '../rig/replayed.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { simulate } from '../rig/simulate.ts';
import { eventsIn, HOSTILE, tainted, warmRun } from './logs.ts';

const starting = launchBrowser();
const healthy = await simulate({ config: automatic() });
const warm = await warmRun();
const hostile = tainted(warm.log);
const firstError = eventsIn(hostile).findIndex(({ type }) => type === 'errors.found') + 1;

const folder = scratchFolder();
const logPath = join(folder, '"><img src=x>.log');
const pagePath = join(folder, 'page.html');
writeFileSync(logPath, `${healthy.log}${HOSTILE}\r\n${hostile}`);
const written = rowcall('replay', logPath, '--html', pagePath);
const browser = await starting;
const { page, problems, requests } = await openPage(browser, pathToFileURL(pagePath).href);
test.after(() => browser.close());

const textOf = (selector: string) => page.locator(selector).innerText();
const press = (name: string) => page.getByRole('button', { name }).dispatchEvent('click');
const OBEYED = /[^\P{Cc}\n]|\u202E/u;

test('the page opens on the last run, with its finding, fixes, state and the damage', async () => {
  assert.is(written.status, 1, written.stderr);
  assert.match(await textOf('.outcome'), /FAIL.*stuck-bit/s);
  assert.match(await textOf('.fixes'), 'memmap=4K$0x100000');
  assert.match(await textOf('.statechart code'), /^finished/);
  assert.match(await textOf('.damage'), `:${linesOf(healthy.log).length + 1}: the text is no log`);
  assert.is(
    await page.locator('[aria-label="Temperatures"], [aria-label^="Lanes of 4"]').count(),
    2,
  );
});

test('dragging and stepping move the screen, the state and the map of errors', async () => {
  const slider = page.getByRole('slider');
  const { x, y, width } = await slider.boundingBox();
  await page.mouse.move(x + width * 0.9, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.3, y + 10, { steps: 2 });
  await page.mouse.up();
  assert.match(await textOf('.screen'), /Pass 1 of 2/);
  assert.match(await textOf('.statechart code'), 'running.work.testing');
  await slider.press('Home');
  await slider.press('ArrowRight');
  assert.match(await textOf('.now'), 'event 2,');
  const map = () => page.getByLabel('Map of errors').evaluate((canvas) => canvas.toDataURL());
  const before = await map();
  await press('Next error');
  assert.match(await textOf('.now'), `event ${firstError},`);
  assert.match(await textOf('.screen'), '0x100040');
  assert.is.not(await map(), before);
});

test('a search narrows the events, and a row leads to its moment', async () => {
  await page.getByRole('searchbox').fill('PASS 2, test 3 [');
  assert.is(await page.locator('.rows button').count(), 1);
  await page.locator('.rows button').dispatchEvent('click');
  assert.match(await textOf('.screen'), /Pass 2 of 2/);
});

test('markup and escapes stay text on the page, which asks for nothing else', async () => {
  await page.getByRole('searchbox').fill('onerror');
  await page.locator('.rows button').first().dispatchEvent('click');
  assert.match(await textOf('.events pre'), '</script><img src=x');
  assert.match(await textOf('.outcome'), speltOut(HOSTILE));
  await press('Next error');
  assert.match(await textOf('.screen'), '</script><img');
  assert.is(await textOf('.file'), '"><img src=x>.log');
  assert.not.match(await page.locator('#viewer').textContent(), OBEYED);
  assert.equal([await page.locator('img').count(), problems], [0, []]);
  assert.equal(
    requests.filter((url) => !url.startsWith('blob:')),
    [pathToFileURL(pagePath).href],
  );
});

test("the page's policy stops a script that is not its own", async () => {
  const refusal = await page.addScriptTag({ content: 'window.ran = true' }).catch(String);
  await until(() => /Content Security Policy/.test([refusal, ...problems].join()));
  assert.is(await page.evaluate('window.ran'), undefined);
});

test('another run can be chosen, a log dropped, and a file that is no log is refused', async () => {
  await press('Run 1');
  assert.is(await textOf('.verdict'), 'PASS');
  const cut = healthy.log.slice(0, healthy.log.indexOf('step.finished'));
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'cut.log'));
    return transfer;
  }, cut);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await page.getByText(/cut\.log:\d+: the event is cut short/).waitFor();
  assert.match(await textOf('.outcome'), /N\/A.*Last seen/s);
  await page.setInputFiles('[type=file]', {
    name: 'a.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('x'),
  });
  assert.match(await textOf('[role=alert]'), 'a.txt: this is no log');
  assert.is(await textOf('.file'), 'cut.log');
});

test('going back to any event gives the state of the first replay, also past a lost line', () => {
  const lost = linesOf(warm.log).toSpliced(lineOf(warm.log, 'run.started') - 1, 1);
  const bytes = Buffer.from(healthy.log + lost.join(''));
  const stateOf = ({ value, context }) => JSON.stringify([value, context]);
  const states: string[] = [];
  new Replayer(undefined, ({ snapshot }) => states.push(stateOf(snapshot))).push(bytes);
  const recorder = new Recorder();
  recorder.push(bytes);
  const { chapters } = recorder.end();
  const again = chapters.flatMap((each) =>
    each.entries.map((_, at) => stateOf(each.snapshotAt(at))),
  );
  assert.equal(
    chapters.map(({ replayed }) => replayed.verdict),
    ['PASS', 'FAIL'],
  );
  assert.equal(again, states);
});

test('--at shows the state and the screen, and a terminal obeys nothing from the log', () => {
  const { status, stdout } = rowcall('replay', logPath, '--at', String(firstError));
  assert.is(status, 1);
  assert.match(stdout, /errors\.found\nState: running\.work\.testing.*<\/script>.*0x100040/s);
  assert.match(written.stdout, speltOut(HOSTILE));
  assert.not.match(stdout + written.stdout + written.stderr, OBEYED);
});

test('--run chooses the run and the exit code, and --report replaces no file', () => {
  const reports = join(folder, 'reports');
  const { status, stdout } = rowcall('replay', logPath, '--run', '1', '--report', reports);
  assert.equal([status, stdout.match(/^Run .*/gm)], [0, ['Run 1 of 2: PASS']]);
  const [{ name }] = healthy.run.savedReport;
  assert.is(readFileSync(join(reports, name), 'latin1'), healthy.files.text(name, 'latin1'));
  writeFileSync(join(reports, name), 'mine');
  assert.is(
    JSON.parse(rowcall('replay', logPath, '--report', reports, '--json').stdout).runs.length,
    2,
  );
  assert.equal(
    [readdirSync(reports).length, readFileSync(join(reports, name), 'utf8')],
    [6, 'mine'],
  );
});

test('a run or an event that is not there is refused, and so is a page in place of the log', () => {
  for (const [option, value, message] of [
    ['--run', '3', 'no run 3: the file holds 2'],
    ['--at', '99999', 'this boot ends with event'],
    ['--html', logPath, 'the file exists'],
  ]) {
    const { status, stderr } = rowcall('replay', logPath, option, value);
    assert.equal([status, stderr.includes(message)], [2, true], stderr);
  }
});

test('the page for one piece of an uploaded log holds all the pieces', () => {
  const id = bootIdOf('52:54:00:00:00:01', '2026-01-02 03:04:05', 1);
  const [first, second] = [1, 2].map((piece) => join(folder, pieceName(id, piece)));
  writeFileSync(first, healthy.log);
  writeFileSync(second, warm.log);
  const text = readFileSync(writePage(first, join(folder, 'pieces.html')), 'utf8');
  const [, packed] = /<script id="log"[^>]*>([^<]*)/.exec(text);
  assert.ok(gunzipSync(Buffer.from(packed, 'base64')).toString() === healthy.log + warm.log);
});

test.run();
