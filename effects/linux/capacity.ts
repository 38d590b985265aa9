import { dirname, join, relative } from 'node:path';
import { alignDown, KIB, MIB } from '../../machines/memory/address.ts';
import { readSystemFile, type SystemFileReader } from './system-file.ts';

/** Left for Node's own growth and for whatever else runs. */
const HEADROOM_BYTES = 128 * MIB;
/** Page tables take 8 bytes for each page. */
const PAGE_TABLE_SHARE = 1 / 512;

const CGROUP_VERSIONS = [
  {
    membership: /^0::(.*)$/m,
    mount: /^\S+ \S+ \S+ (\S+) (\S+) .* - cgroup2 /m,
    limits: ['memory.max', 'memory.high'],
    usage: 'memory.current',
    cache: /^(?:in)?active_file (\d+)$/gm,
  },
  {
    membership: /^\d+:(?:[^:\n]*,)?memory(?:,[^:\n]*)?:(.*)$/m,
    mount: /^\S+ \S+ \S+ (\S+) (\S+) .* - cgroup \S+ \S*\bmemory\b/m,
    limits: ['memory.limit_in_bytes'],
    usage: 'memory.usage_in_bytes',
    cache: /^total_(?:in)?active_file (\d+)$/gm,
  },
] as const;

type CgroupVersion = (typeof CGROUP_VERSIONS)[number];

export interface Capacity {
  /** The most that can be locked without starving anything, in whole MiB. */
  readonly bytes: number;
  readonly boundBy: 'machine' | 'cgroup';
}

/** This process's group and those above it, whose limits all apply. */
function groupFolders({ membership, mount }: CgroupVersion, read: SystemFileReader): string[] {
  const [, group] = membership.exec(read('/proc/self/cgroup')) ?? [];
  const [, root, mountPoint] = mount.exec(read('/proc/self/mountinfo')) ?? [];
  if (!group || !root || !mountPoint) return [];
  const folders = [mountPoint];
  let path = relative(root, group);
  for (; path !== '' && !/^\.\.?(\/|$)/.test(path); path = dirname(path)) {
    folders.push(join(mountPoint, path));
  }
  return folders;
}

function roomInGroup(version: CgroupVersion, folder: string, read: SystemFileReader): number {
  const numberIn = (name: string) => Number.parseInt(read(join(folder, name)), 10);
  const limitBytes = Math.min(...version.limits.map(numberIn).filter(Number.isFinite));
  const caches = [...read(join(folder, 'memory.stat')).matchAll(version.cache)];
  const cacheBytes = caches.reduce((sum, [, bytes]) => sum + Number(bytes), 0);
  return limitBytes - Math.max(0, (numberIn(version.usage) || 0) - cacheBytes);
}

export function readCapacity(read = readSystemFile): Capacity {
  const [, availableKiB = 0] = /^MemAvailable:\s*(\d+)/m.exec(read('/proc/meminfo')) ?? [];
  const machineBytes = Number(availableKiB) * KIB;
  const cgroupBytes = Math.min(
    ...CGROUP_VERSIONS.flatMap((version) =>
      groupFolders(version, read).map((folder) => roomInGroup(version, folder, read)),
    ),
  );
  const roomBytes = Math.min(machineBytes, cgroupBytes) * (1 - PAGE_TABLE_SHARE) - HEADROOM_BYTES;
  return {
    bytes: alignDown(Math.max(0, Math.floor(roomBytes)), MIB),
    boundBy: cgroupBytes < machineBytes ? 'cgroup' : 'machine',
  };
}
