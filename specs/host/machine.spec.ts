import { mock } from 'node:test';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readCapacity } from '../../effects/linux/capacity.ts';
import { RunnerLost } from '../../effects/linux/channel.ts';
import { readCpus } from '../../effects/linux/topology.ts';
import type { View } from '../../effects/loop/view.ts';
import { createSimulatedPlatform } from '../../effects/simulated/platform.ts';
import { GIB, MIB } from '../../machines/memory/address.ts';
import { DEFAULT_SETTINGS } from '../../machines/settings/settings.ts';
import { hostOverrides } from '../../ui/cli/commands/host/options.ts';
import { createProgressDisplay } from '../../ui/cli/commands/host/progress.ts';
import { testMemory } from '../../ui/cli/commands/host/test-memory.ts';
import { simulate } from '../rig/simulate.ts';

const reader = (files: Record<string, string | number>) => (path: string) =>
  String(files[path] ?? '');

const EIGHT_GIB_FREE = { '/proc/meminfo': 'MemFree: 1 kB\nMemAvailable:  8388608 kB\n' };

test('the room is what is available, less page tables and some headroom', () => {
  assert.equal(readCapacity(reader(EIGHT_GIB_FREE)), { bytes: 8048 * MIB, boundBy: 'machine' });
});

test("a parent cgroup's limit binds too, and its file cache counts as free", () => {
  const files = {
    ...EIGHT_GIB_FREE,
    '/proc/self/cgroup': '0::/parent/own\n',
    '/proc/self/mountinfo': '35 24 0:30 / /sys/fs/cgroup rw shared:9 - cgroup2 cgroup2 rw\n',
    '/sys/fs/cgroup/parent/own/memory.max': 'max\n',
    '/sys/fs/cgroup/parent/memory.max': 2 * GIB,
    '/sys/fs/cgroup/parent/memory.current': 1.5 * GIB,
    '/sys/fs/cgroup/parent/memory.stat': `anon 1\ninactive_file ${GIB / 4}\nactive_file ${GIB / 4}\n`,
  };
  assert.equal(readCapacity(reader(files)), { bytes: 894 * MIB, boundBy: 'cgroup' });
});

test('a version 1 cgroup is found where a container mounts only its own', () => {
  const files = {
    ...EIGHT_GIB_FREE,
    '/proc/self/cgroup': '5:cpu:/\n4:memory:/docker/abc\n',
    '/proc/self/mountinfo':
      '9 8 0:3 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory',
    '/sys/fs/cgroup/memory/memory.limit_in_bytes': 100 * MIB,
  };
  assert.equal(readCapacity(reader(files)), { bytes: 0, boundBy: 'cgroup' });
});

test('only allowed CPUs that are online count, and each core has a first thread', () => {
  const siblings = ['0,2', '1,3', '0,2', '1,3'].map((list, id) => [
    `/sys/devices/system/cpu/cpu${id}/topology/thread_siblings_list`,
    list,
  ]);
  const files = {
    '/proc/self/status': 'Cpus_allowed:\tfe\nCpus_allowed_list:\t1-7\n',
    '/sys/devices/system/cpu/online': '0-3\n',
    ...Object.fromEntries(siblings),
  };
  assert.equal(readCpus(reader(files)).join(' '), '1,0 2,0 3,1');
});

test('hammer tests are left out, aloud, unless they are allowed', () => {
  const settings = { ...DEFAULT_SETTINGS, TSTLIST: [13, 3, 22] };
  const { overrides, warnings } = hostOverrides(settings, false);
  assert.equal(overrides.TSTLIST, [3]);
  assert.is(warnings.length, 2);
  assert.equal(hostOverrides(settings, true).overrides.TSTLIST, [13, 3, 22]);
  assert.throws(() => hostOverrides({ ...settings, TSTLIST: [13] }, false), /--allow-hammer/);
});

test('settings that only the firmware can honour are ignored, aloud', () => {
  const settings = { ...DEFAULT_SETTINGS, TSTLIST: [3], MEMCACHE: 0, ADDRLIMHI: GIB } as const;
  const { overrides, warnings } = hostOverrides(settings, false);
  assert.equal(overrides, { AUTOMODE: 1, TSTLIST: [3], MEMCACHE: 1, ADDRLIMHI: null });
  assert.match(warnings.join('\n'), /^MEMCACHE is ignored.*\nADDRLIMHI is ignored/);
});

test('a terminal gets one bar that fits its width, and a pipe gets plain lines', async () => {
  const written = { bar: [] as string[], plain: [] as string[] };
  const displays = [
    createProgressDisplay({ isTTY: true, columns: 50, write: (text) => written.bar.push(text) }),
    createProgressDisplay({ write: (text) => written.plain.push(text) }),
  ];
  const onView = (view: View) => {
    for (const display of displays) display.show(view);
  };
  await simulate({ config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=10\nBITFADESECS=12', onView });
  const bars = written.bar.map((text) => text.replace('\r\x1b[K', ''));
  assert.ok(bars.every((bar) => /^\[[#-]{16}\] Pass 1\/1 /.test(bar) && bar.length < 50));
  assert.ok(bars.some((bar) => bar.startsWith('[########--------]')));
  assert.is(written.plain.length, 3);
  for (const line of written.plain)
    assert.match(line, /^Pass 1\/1 \d+% {2}Errors: 0 .*Test 10.*\n$/);
});

test('errors that were found before the runner was killed still exit with 1', async () => {
  const platform = createSimulatedPlatform({ faults: ['stuck'], sizeBytes: 65_536 });
  platform.keyboard.read = () => {
    if (platform.clock.nowMs() > 1000) throw new RunnerLost('the runner ended early');
    return undefined;
  };
  const overrides = { AUTOMODE: 1, TSTLIST: [3, 10] } as const;
  const written: string[] = [];
  const writes = [process.stdout, process.stderr].map((stream) =>
    mock.method(stream, 'write', (text) => written.push(text)),
  );
  const code = await testMemory(platform, overrides, '.').finally(() => {
    for (const write of writes) write.mock.restore();
  });
  assert.is(code, 1);
  assert.match(written.join(''), /ended early.*Result: INCOMPLETE FAIL/s);
});

test.run();
