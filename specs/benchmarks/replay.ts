/** How a replay and its page bear a day-long log. It needs Node's --expose-gc. */
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { replayFile } from '../../effects/replay/replay-file.ts';
import { MIB } from '../../machines/memory/address.ts';
import { writePage } from '../../ui/cli/commands/replay/files.ts';
import { launchBrowser, openPage } from '../rig/browser.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { DAY_EVENTS, longLogs } from '../viewer/long-log.ts';

const CPUS = 256;
const SCRUB_COUNT = 100;
const HEAP_SAMPLES = 10;

const folder = scratchFolder();
const logOfLength = await longLogs(CPUS);
const browser = await launchBrowser();

function replayCost(path: string, eventCount: number) {
  const before = process.cpuUsage();
  const { damageCount } = replayFile(path);
  const { user, system } = process.cpuUsage(before);
  if (damageCount > 0) throw new Error('The made log is damaged');
  gc();
  const idleBytes = process.memoryUsage().heapUsed;
  let heapBytes = idleBytes;
  replayFile(path, undefined, ({ sequence }) => {
    if (sequence % (eventCount / HEAP_SAMPLES) > 0) return;
    gc();
    heapBytes = Math.max(heapBytes, process.memoryUsage().heapUsed);
  });
  return {
    replayMs: (user + system) / 1000,
    heapMebibytes: heapBytes / MIB,
    heldMebibytes: (heapBytes - idleBytes) / MIB,
  };
}

/** A scrub is timed from the pointer's move until the page is laid out again. */
async function pageCost(path: string) {
  const url = pathToFileURL(writePage(path, `${path}.html`)).href;
  const startMs = performance.now();
  const { page, problems } = await openPage(browser, url);
  const slider = page.getByRole('slider');
  await slider.waitFor({ timeout: 300_000 });
  const loadMs = performance.now() - startMs;
  const scrubs = await slider.evaluate(async (element, count) => {
    const { left, width } = element.getBoundingClientRect();
    const timesMs = [];
    for (let move = 0; move < count; move++) {
      await new Promise(requestAnimationFrame);
      const clientX = left + width * (0.1 + (0.9 * ((move * 37) % count)) / count);
      const [beforeMs, shown] = [performance.now(), element.ariaValueNow];
      element.dispatchEvent(new PointerEvent('pointermove', { clientX, buttons: 1 }));
      await Promise.resolve();
      if (element.ariaValueNow === shown) throw new Error('The page did not follow');
      document.body.getBoundingClientRect();
      timesMs.push(performance.now() - beforeMs);
    }
    return timesMs.sort((a, b) => a - b);
  }, SCRUB_COUNT);
  await page.close();
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return { loadMs, scrubMs: scrubs[SCRUB_COUNT / 2], slowScrubMs: scrubs[SCRUB_COUNT * 0.95] };
}

function writeLog(eventCount: number): string {
  const path = join(folder, `${eventCount}.log`);
  writeFileSync(path, logOfLength(eventCount));
  return path;
}

async function measure(eventCount: number) {
  const path = writeLog(eventCount);
  const logMebibytes = statSync(path).size / MIB;
  return { eventCount, logMebibytes, ...replayCost(path, eventCount), ...(await pageCost(path)) };
}

// Cold code would make the short log look dear, and so flatter the ratio.
replayFile(writeLog(DAY_EVENTS / 10));
const short = await measure(DAY_EVENTS / 10);
const long = await measure(DAY_EVENTS);
await browser.close();

const MOST_RATIOS = { replayMs: 12, heapMebibytes: 1.25, scrubMs: 2 };
for (const name of Object.keys(short)) {
  const ratio = long[name] / short[name];
  const ratioText = Number.isFinite(ratio) ? `${ratio.toFixed(1).padStart(10)} x` : '';
  const most = MOST_RATIOS[name];
  const figures = [short[name], long[name]].map((value) => value.toFixed(1).padStart(10));
  const verdict = most ? `: ${ratio <= most ? 'holds' : 'MISSES'} at most ${most}` : '';
  console.log(`${name.padEnd(14)}${figures.join('')}${ratioText}${verdict}`);
  if (ratio > most) process.exitCode = 1;
}
