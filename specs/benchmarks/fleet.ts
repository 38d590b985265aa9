// `npm run bench:fleet`. docs/fleet.md gives the method.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { Fleet } from '../../effects/fleet/fleet.ts';
import { FolderWatch } from '../../effects/fleet/watch.ts';
import { pieceName } from '../../effects/network/uploads.ts';
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import { statusOf, upload } from '../fleet/rack.ts';
import { launchBrowser, openPage } from '../rig/browser.ts';
import { scratchFolder } from '../rig/scratch.ts';

const PIECES = 20;
const WARMING_CHANGES = 10;
const CHANGES = 40;
const LONGEST_DELAY_MS = 2000;
const HIGHEST_COST_RATIO = 2;

function rack(machines: number): string {
  const folder = scratchFolder();
  for (let number = 0; number < machines; number++) {
    const id = upload(folder, statusOf(number, { intervalSeconds: 600 }));
    for (let piece = 1; piece <= PIECES; piece++)
      writeFileSync(join(folder, pieceName(id, piece)), '-');
  }
  return folder;
}

const cpuMsOf = (pid?: number): number =>
  readdirSync(`/proc/${pid}/task`)
    .map((task) => Number.parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, 'utf8'), 10))
    .reduce((sum, ns) => sum + ns / 1e6, 0);

/** From the first write to the frame after the one in which the page's title tells the count. */
async function delayMsOf(page: Page, failedCount: number, write: () => void): Promise<number> {
  await page.evaluate(`void (shown = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.title.startsWith('${failedCount} failed')) return;
      observer.disconnect();
      requestAnimationFrame(() => resolve(Date.now()));
    });
    observer.observe(document.head, { childList: true, subtree: true });
    setTimeout(resolve, 30000, Infinity);
  }))`);
  const startMs = Date.now();
  write();
  return (await page.evaluate<number>('shown')) - startMs;
}

async function rescanMsOf(folder: string): Promise<number> {
  const watch = new FolderWatch(new Fleet(folder), 3_600_000);
  await watch.scan();
  const before = process.cpuUsage();
  await watch.scan();
  const { user, system } = process.cpuUsage(before);
  watch.close();
  return (user + system) / 1000;
}

async function measure(browser: Browser, machines: number) {
  const folder = rack(machines);
  const rescanMs = await rescanMsOf(folder);
  const args = [requireBuiltFile('rowcall.js'), 'fleet', folder, '--port', '0', '--rescan', '3600'];
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [line] = await once(server.stdout, 'data');
    const { page } = await openPage(browser, /http:\S+/.exec(line)?.[0] ?? '');
    await page.waitForSelector('.verdict');
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    let bytes = 0;
    await session.send('Network.enable');
    session.on('Network.eventSourceMessageReceived', ({ data }) => {
      bytes += data.length;
    });
    const spent = async () => {
      const { metrics } = await session.send('Performance.getMetrics');
      const pageMs = 1000 * Number(metrics.find(({ name }) => name === 'TaskDuration')?.value);
      return { serverMs: cpuMsOf(server.pid), pageMs, bytes };
    };
    const fail = (number: number) => upload(folder, statusOf(number, { run: { errorCount: 1 } }));
    await page.reload();
    await page.waitForSelector('.verdict');

    const delaysMs: number[] = [];
    const failNext = async () => {
      const count = delaysMs.length + 1;
      delaysMs.push(await delayMsOf(page, count, () => fail(machines - count)));
    };
    while (delaysMs.length < WARMING_CHANGES) await failNext();
    const before = await spent();
    while (delaysMs.length < WARMING_CHANGES + CHANGES) await failNext();
    const after = await spent();
    const burstMs = await delayMsOf(page, machines, () => {
      for (let number = 0; number < machines; number++) fail(number);
    });
    await page.close();
    delaysMs.sort((one, other) => one - other);
    return {
      'median delay, ms': delaysMs[delaysMs.length >> 1],
      'longest delay, ms': Math.max(...delaysMs),
      'all change at once, ms': burstMs,
      'server CPU for a change, ms': (after.serverMs - before.serverMs) / CHANGES,
      'page CPU for a change, ms': (after.pageMs - before.pageMs) / CHANGES,
      'bytes sent for a change': (after.bytes - before.bytes) / CHANGES,
      'CPU for a rescan, ms': rescanMs,
    };
  } finally {
    server.kill();
  }
}

const browser = await launchBrowser();
const [few, many] = [await measure(browser, 100), await measure(browser, 1000)];
await browser.close();

const rounded = (value: number) => Number(value.toFixed(2));
const names = Object.keys(few) as (keyof typeof few)[];
console.table(
  Object.fromEntries(
    names.map((name) => [
      name,
      {
        100: rounded(few[name]),
        1000: rounded(many[name]),
        ratio: rounded(many[name] / few[name]),
      },
    ]),
  ),
);
const misses = [
  ...names.filter((name) => /longest|at once/.test(name) && !(many[name] <= LONGEST_DELAY_MS)),
  ...names.filter(
    (name) => /a change/.test(name) && !(many[name] / few[name] <= HIGHEST_COST_RATIO),
  ),
];
console.log(misses.length > 0 ? `MISSES: ${misses.join('; ')}` : 'All targets hold.');
process.exitCode = misses.length > 0 ? 1 : 0;
