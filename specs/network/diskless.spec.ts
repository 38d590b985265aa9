import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseStatus } from '../../effects/fleet/parse-status.ts';
import { hasFailed } from '../../effects/fleet/row.ts';
import { bootSourceOf } from '../../effects/network/boot-source.ts';
import { LogPieces, MOST_UNSENT_LOG_BYTES } from '../../effects/network/log-pieces.ts';
import { PIECE_INTERVAL_MS } from '../../effects/network/uplink.ts';
import { savedName, statusName, uploadOf } from '../../effects/network/uploads.ts';
import { redactLine } from '../../effects/replay/redact.ts';
import { replayFile } from '../../effects/replay/replay-file.ts';
import type { ServerOptions } from '../../effects/simulated/network.ts';
import { GIB } from '../../machines/memory/address.ts';
import { intelBanks, UNCORRECTED } from '../ecc/models.ts';
import { FakeMachine } from '../hardware/fake-machine.ts';
import { board, slot, withSmbios } from '../hardware/smbios-table.ts';
import { STUCK } from '../rig/logs.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { scratchFolder } from '../rig/scratch.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';

/** About a minute, most of it asleep. */
const CONFIG =
  'AUTOMODE=1\nEXITMODE=1\nNUMPASS=1\nTSTLIST=3,10,2\nBITFADESECS=30\nTFTPSTATUSSECS=10\n';

/** With a key still to come, a simulation does not end at the summary. */
const PATIENT = { keys: [[3_600_000, 'x']] } as const;

async function boot(server: ServerOptions = {}, scenario: Scenario = {}) {
  const files = { [`${server.folder ?? ''}mt86.cfg`]: CONFIG, ...server.files };
  const simulation = await simulate({
    sizeBytes: 64 * 1024,
    ...scenario,
    server: { ...server, files },
  });
  const { network } = simulation.platform;
  const kindOf = (path: string) => uploadOf(path.replace(/.*[\\/]/, ''))?.kind;
  const paths = (kind: string) => [...network.files.keys()].filter((path) => kindOf(path) === kind);
  const sent = (kind: string) => network.uploads.filter(({ path }) => kindOf(path) === kind);
  return Object.assign(simulation, {
    network,
    paths,
    sent,
    log: paths('piece')
      .map((path) => network.files.get(path).toString('latin1'))
      .join(''),
    statuses: sent('status').map(({ bytes }) => JSON.parse(bytes)),
  });
}

test('the log, the status and the reports all reach the server before the power goes', async () => {
  const booted = await boot(
    { files: { 'mt86head.htm': '<p>Rack seven</p>' } },
    { faults: [STUCK] },
  );
  const { log, statuses, network, paths, platform } = booted;
  assert.is(assertReplays(booted).verification.matched.reports, 1);
  assert.match(log, 'exit.requested');
  assert.equal([platform.exits, platform.files.names()], [['powerOff'], []]);
  assert.equal(
    paths('report'),
    booted.run.savedReport.map(({ name }) => `uploads/${name}`),
  );
  assert.match(network.files.get(paths('report')[0]).toString('utf16le'), 'Rack seven');

  const times = statuses.map(({ uptimeSeconds }) => uptimeSeconds);
  assert.ok(times.length > 6 && times.slice(1).every((time, index) => time - times[index] <= 11));
  const { run } = statuses.findLast(({ state }) => state === 'testing');
  assert.equal([run.verdict, run.findings.map(({ kind }) => kind)], [null, ['stuck-bit']]);
  assert.ok(run.progress > 0.5 && run.secondsLeft < 30);
  assert.equal([statuses.at(-1).state, statuses.at(-1).run.verdict], ['finished', 'FAIL']);
});

test('an uncorrected ECC error shows as failed at once, since the machine may not live to a verdict', async () => {
  const { machine: hardware, banks } = intelBanks();
  const onView = ({ live }) => live.nowMs > 12_000 && banks[0].raise(UNCORRECTED, 0x5000);
  const wrap = (platform) => ({ ...platform, hardware });
  const { statuses } = await boot({}, { cpus: hardware.processors.length, wrap, onView });
  const failing = statuses.find((status) =>
    hasFailed(parseStatus(Buffer.from(JSON.stringify(status)), status.bootId)),
  );
  assert.equal([failing.state, failing.run.errorCount], ['testing', 0]);
  assert.ok(failing.uptimeSeconds < 18);
});

test('a status has every field of one that a real boot uploaded', async () => {
  const kept = JSON.parse(readFileSync(new URL('../formats/status.json', import.meta.url), 'utf8'));
  const fieldsOf = (status) => [status, status.machine, status.run, status.run.findings[0]];
  const made = fieldsOf((await boot({}, { faults: [STUCK] })).statuses.at(-1));
  fieldsOf(kept).forEach((part, index) => {
    for (const name in part) assert.is(typeof made[index][name], typeof part[name], name);
  });
});

test('the config is searched for in the boot folder, and nothing is fetched later', async () => {
  const hardware = withSmbios([board('B9'), slot(0, 8 * GIB)], new FakeMachine());
  const files = {
    '\\pxe\\8GB-mt86.cfg': 'AUTOMODE=1\nNUMPASS=1\nTESTCFGFILE=own.cfg\nTFTPSERVERIP=192.0.2.9',
    '\\pxe\\own.cfg': 'unreadable',
    '\\pxe\\blacklist.cfg': '"B9",ALL,EXACT,RESTRICT_MP',
  };
  const { run, network } = await boot({ folder: '\\pxe\\', files }, { hardware });
  assert.equal([run.config.file, run.config.restrictions], ['8GB-mt86.cfg', ['RESTRICT_MP']]);
  const fetched = network.downloads.map(({ path }) => path);
  assert.ok(fetched.includes('\\pxe\\B9-mt86.cfg') && fetched.includes('\\pxe\\own.cfg'));
  assert.ok(network.downloads.every(({ atMs }) => atMs <= run.startedAtMs));
  assert.ok(network.uploads.length > 0);
  for (const { serverIp, path } of network.uploads) {
    assert.equal([serverIp, path.startsWith('\\pxe\\uploads\\')], ['192.0.2.9', true]);
  }
});

test('a flaky server costs no time, no verdict and no byte', async () => {
  const moods = ['well', 'silent', 'slow', 'refusing', 'well'] as const;
  const durationOf = ({ run }) => run.latestAtMs - run.startedAtMs;
  const onStick = await simulate({ sizeBytes: 64 * 1024, config: CONFIG });
  for (const periodMs of [700, 3100, 9000]) {
    const booted = await boot(
      { moodAt: (ms) => moods[Math.floor(ms / periodMs) % moods.length] },
      PATIENT,
    );
    assert.equal([booted.verdict, booted.run.notices], ['PASS', []]);
    assert.ok(Math.abs(durationOf(booted) - durationOf(onStick)) < 250, `every ${periodMs} ms`);
    assert.is(assertReplays(booted).verification.matched.reports, 1);
  }
});

test('a report that the server does not take stays on screen, and is tried until it does', async () => {
  const backAtMs = 600_000;
  let noticesMeanwhile: unknown;
  const booted = await boot(
    { moodAt: (ms) => (ms > 5000 && ms < backAtMs ? 'silent' : 'well') },
    {
      ...PATIENT,
      onView({ snapshot, live }) {
        if (live.nowMs > backAtMs || !snapshot.matches({ finished: 'summary' })) return;
        noticesMeanwhile = snapshot.context.notices.map(({ kind }) => kind);
      },
    },
  );
  assert.equal(noticesMeanwhile, ['reportFailed']);
  assert.equal([booted.platform.exits, booted.snapshot.context.notices], [['powerOff'], []]);
  assert.ok(booted.sent('report')[0].atMs > backAtMs);
  assert.is(assertReplays(booted).verification.matched.reports, 1);
});

test('a server that is silent from the start is asked for one file only, and says so', async () => {
  const { network, run, verdict } = await boot(
    { moodAt: () => 'silent' },
    { overrides: { AUTOMODE: 1, NUMPASS: 1, TSTLIST: [10], BITFADESECS: 60 } },
  );
  assert.equal([verdict, network.downloads.length], ['PASS', 1]);
  assert.match(run.config.problems[0].message, 'the server does not answer');
  assert.equal(run.notices, [{ kind: 'logFailed', cause: 'the server does not answer' }]);
});

test('a server without the upload folder gets everything beside the boot file', async () => {
  const booted = await boot({ mayWrite: (path) => !path.includes('/') });
  assert.is(assertReplays(booted).verification.matched.reports, 1);
});

test('the pieces of a machine that hung replay, by the name of any of them', async () => {
  const hungAtMs = 45_000;
  const folder = scratchFolder();
  const pieces = (await boot()).sent('piece').filter(({ atMs }) => atMs < hungAtMs);
  const pathOf = ({ path }) => join(folder, path.replace('uploads/', ''));
  for (const piece of pieces) writeFileSync(pathOf(piece), piece.bytes);
  const [{ run }] = replayFile(pathOf(pieces[1])).runs;
  assert.equal([run.ending, run.test.test], [undefined, 10]);
  assert.ok(hungAtMs - run.latestAtMs < PIECE_INTERVAL_MS + 4000);
});

test('names differ between machines and boots, and a redacted log holds none', async () => {
  const boots = await Promise.all(
    [1, 2].flatMap((seed) =>
      ['02:00:00:00:00:01', '02:00:00:00:00:02'].map((mac) =>
        boot({ mac }, { seed, wallSeconds: null, overrides: { TSTLIST: [2] } }),
      ),
    ),
  );
  const ids = boots.map(({ statuses }) => statuses[0].bootId);
  assert.is(new Set(ids).size, 4);
  assert.equal(uploadOf(statusName(ids[0])), { kind: 'status', bootId: ids[0] });
  assert.is(savedName('ID', '../a b\\$1.html'), '.._a_b__1.ID.html');
  assert.match(boots[0].log, '020000000001');
  assert.not.match(boots[0].log.split('\r\n').map(redactLine).join(''), '020000000001');
});

test('the unsent log has a bound, and keeps its start', () => {
  const log = new LogPieces();
  assert.throws(() => log.add(new Uint8Array(2 * MOST_UNSENT_LOG_BYTES).fill(7, 0, 1)), /too long/);
  assert.equal([log.unsentBytes, log.oldest()[0]], [MOST_UNSENT_LOG_BYTES, 7]);
});

function packet(nextServer: number[], file: string, options: number[]): Uint8Array {
  const bytes = Buffer.alloc(1472);
  bytes.set([10, 0, 0, 50, ...nextServer], 16);
  bytes.set([2, 0, 0, 0, 0, 0xab], 28);
  bytes.write(file, 108);
  bytes.set([...options, 255], 240);
  return bytes;
}

test('the server and folder come from the lease, a proxy or TFTPROOT', () => {
  const lease = packet(
    [10, 0, 0, 1],
    'a/b/BOOTX64.EFI',
    [0, 1, 4, 255, 0, 0, 0, 3, 4, 10, 0, 0, 9],
  );
  assert.equal(bootSourceOf(lease, [], ''), {
    mac: '02:00:00:00:00:ab',
    ip: '10.0.0.50',
    mask: '255.0.0.0',
    gateway: '10.0.0.9',
    serverIp: '10.0.0.1',
    folder: 'a/b/',
  });
  const proxy = packet([0, 0, 0, 0], '', [54, 4, 10, 0, 0, 2, 67, 3, ...Buffer.from('c\\X')]);
  const { serverIp, folder } = bootSourceOf(lease, [proxy], '');
  assert.equal([serverIp, folder], ['10.0.0.2', 'c\\']);
  const rooted = ['X.EFI TFTPROOT=\\NWA_PXE\\M\0', 'tftproot="my tests" x', 'TFTPROOT='];
  assert.equal(
    rooted.map((options) => bootSourceOf(lease, [], options).folder),
    ['\\NWA_PXE\\M\\', 'my tests/', ''],
  );
});

test.run();
