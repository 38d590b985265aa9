import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Fleet } from '../../effects/fleet/fleet.ts';
import { conditionOf } from '../../effects/fleet/row.ts';
import { FolderWatch } from '../../effects/fleet/watch.ts';
import { pieceName, type Status, statusName } from '../../effects/network/uploads.ts';
import { GIB } from '../../machines/memory/address.ts';
import { asCsv, asJson } from '../../ui/fleet/exports.ts';
import { asMetrics } from '../../ui/fleet/metrics.ts';
import { startFleet } from '../../ui/fleet/server.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { statusOf, until, upload } from './rack.ts';

const HOUR_MS = 3_600_000;
const open: { close(): void }[] = [];
test.after.each(() => {
  for (const each of open.splice(0)) each.close();
});

/** Rescans only when told to. */
async function watched(folder: string, mostBoots?: number) {
  const fleet = new Fleet(folder, mostBoots);
  const watch = new FolderWatch(fleet, HOUR_MS);
  open.push(watch);
  await watch.scan();
  return { fleet, watch, rows: () => [...fleet.rows.values()] };
}

async function served(folder: string) {
  const server = await startFleet(folder, { port: 0 });
  open.push(server);
  return server.url;
}

async function rowsOf(...statuses: Status[]) {
  const folder = scratchFolder();
  for (const status of statuses) upload(folder, status);
  return (await watched(folder)).rows();
}

test('a status that is cut short, wrong or huge leaves the last good one', async () => {
  const folder = scratchFolder();
  const good = statusOf(1);
  const path = join(folder, statusName(upload(folder, good)));
  const { watch, rows } = await watched(folder);
  const before = rows();
  const passed = statusOf(1, { run: { verdict: 'PASS' } });
  const wrong = [null, statusOf(2), { ...passed, format: 2 }, { ...passed, intervalSeconds: 1e12 }];
  const texts = [...wrong.map((each) => JSON.stringify(each)), JSON.stringify(passed).slice(0, -9)];
  for (const text of [...texts, '', '['.repeat(16_000)]) {
    writeFileSync(path, text);
    await watch.scan();
    assert.equal(rows(), before);
  }
  truncateSync(path, 8 * GIB);
  await watch.scan();
  assert.equal(rows(), before);
  upload(folder, passed);
  await until(() => conditionOf(rows()[0]) === 'passed');
});

test('links, pipes and folders are never read, and a missing piece costs no other', async () => {
  const [folder, elsewhere] = [scratchFolder(), scratchFolder()];
  const linked = statusName(upload(elsewhere, statusOf(2)));
  symlinkSync(join(elsewhere, linked), join(folder, linked));
  mkdirSync(join(folder, statusName(statusOf(3).bootId)));
  const id = upload(folder, statusOf(1));
  const piece = (number: number) => join(folder, pieceName(id, number));
  writeFileSync(piece(1), 'one\r\ntw');
  writeFileSync(piece(2), 'o\r\nthr');
  symlinkSync(join(elsewhere, linked), piece(3));
  execFileSync('mkfifo', [piece(4), join(folder, statusName(statusOf(4).bootId))]);
  writeFileSync(piece(5), Buffer.alloc(100_000));
  writeFileSync(piece(6), 'six\r\n');
  writeFileSync(piece(999_999_999), 'far');
  const url = await served(folder);
  assert.is((await (await fetch(`${url}machines.json`)).json()).machines.length, 1);
  assert.is(await (await fetch(`${url}boots/${id}/log`)).text(), 'one\r\ntwo\r\nthr\r\nsix\r\n');
});

test("a machine goes silent by the server's clock, unless it has finished", async () => {
  const folder = scratchFolder();
  const finished = upload(folder, statusOf(1, { run: { verdict: 'PASS' } }), 9000);
  const ahead = upload(folder, statusOf(2), -9000);
  const { fleet } = await watched(folder);
  assert.ok(Number(fleet.rows.get(ahead)?.heardAtMs) <= Date.now());
  const id = upload(folder, statusOf(3), 179.6);
  await until(() => fleet.rows.get(id)?.silent);
  assert.is(fleet.rows.get(finished)?.silent, false);
  upload(folder, statusOf(3));
  await until(() => fleet.rows.get(id)?.silent === false);
});

test('a new boot does not hide that an earlier one failed, nor another machine on its adapter', async () => {
  const folder = scratchFolder();
  const old = upload(folder, statusOf(1, { boot: 9, run: { errorCount: 3 } }), 500);
  const id = upload(folder, statusOf(1, { boot: 2, run: { verdict: 'PASS' } }));
  const other = upload(folder, statusOf(1, { boot: 3, machine: { serial: 'other' } }), 20);
  const { fleet } = await watched(folder);
  const { superseded, earlierFailures } = fleet.rows.get(other) ?? {};
  assert.equal([superseded, earlierFailures], [false, 0]);
  assert.ok(fleet.rows.get(old)?.superseded);
  assert.is(fleet.rows.get(id)?.earlierFailures, 1);
});

test('a rescan follows a folder that was swapped, and says when it is gone or too full', async () => {
  const folder = join(scratchFolder(), 'uploads');
  mkdirSync(folder);
  upload(folder, statusOf(1));
  const { fleet, watch, rows } = await watched(folder, 2);
  renameSync(folder, `${folder}.old`);
  await watch.scan();
  assert.match(String(fleet.problem), 'cannot be read');
  assert.is(rows().length, 1);
  mkdirSync(folder);
  await watch.scan();
  assert.equal([rows(), fleet.problem], [[], null]);
  for (const number of [2, 3, 4]) upload(folder, statusOf(number));
  await until(() => fleet.problem?.startsWith('Only 2 boots'));
  rmSync(folder, { recursive: true });
  assert.is(rows().length, 2);
});

test('the page gets all rows once, and then only those that change', async () => {
  const folder = scratchFolder();
  for (let number = 1; number <= 5; number++) upload(folder, statusOf(number));
  const { body } = await fetch(`${await served(folder)}changes`);
  let text = '';
  for await (const chunk of body ?? []) {
    text += Buffer.from(chunk);
    if (text.includes('"errorCount":7')) break;
    upload(folder, statusOf(3, { run: { errorCount: 7 } }));
  }
  const counts = [...text.matchAll(/^data: (.*)/gm)].map(
    ([, json]) => JSON.parse(json).rows.length,
  );
  assert.equal(counts.slice(0, 2), [5, 1]);
});

test('on loopback the server answers to no other name, and takes no writes', async () => {
  const url = await served(scratchFolder());
  assert.match(url, 'http://127.0.0.1:');
  const codeOf = (options: object) =>
    new Promise((resolve) =>
      request(url, options, (answer) => resolve(answer.resume().statusCode)).end(),
    );
  assert.is(await codeOf({ headers: { host: 'localhost:9' } }), 200);
  assert.is(await codeOf({ headers: { host: 'localhost.example' } }), 403);
  assert.is(await codeOf({ method: 'PUT' }), 405);
  assert.is(await codeOf({ path: '/boots/..%2f/log' }), 404);
});

test('exported cells stay text, and labels stay labels', async () => {
  const machine = {
    manufacturer: '\t=1+1',
    product: 'a"} 1\n\\',
    serial: '00123',
    board: 'b;@c',
    cpu: '-2',
  };
  const rows = await rowsOf(statusOf(1, { machine }));
  assert.match(asCsv(rows), `,"'=1+1","a""} 1 \\","'00123","b;'@c","","'-2",`);
  assert.is(JSON.parse(asJson(rows)).machines[0].serial, '00123');
  assert.match(asMetrics(rows), 'product="a\\"} 1 \\\\",serial="00123"} 1\n');
  assert.match(asMetrics(rows), 'rowcall_machines{condition="testing"} 1\n');
});

test.run();
