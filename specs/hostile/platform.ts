/** The clock, the keyboard, the memory and the CPUs of a hostile machine. */

import type { Clock, Cpus, Keyboard, Memory } from '../../effects/platform.ts';
import { createUefiClock } from '../../effects/uefi/clock.ts';
import type { Firmware } from '../../effects/uefi/firmware.ts';
import { STATUS } from '../../effects/uefi/status.ts';
import { MIB } from '../../machines/memory/address.ts';
import type { Range } from '../../machines/memory/ranges.ts';
import type { LedgerEngine } from './engine.ts';
import type { Machine } from './machine.ts';
import { CONVENTIONAL, regionsOf } from './memory-map.ts';
import { PageSet } from './page-set.ts';
import { wrongWord } from './planted-errors.ts';

/** A firmware's timer may be coarse. This one makes waiting cheap. */
const TICK_MS = 1000;

export function createTime(machine: Machine): Clock & Keyboard & { hasKeysLeft(): boolean } {
  const keys = [...(machine.mishaps.keys ?? [])];
  const nextKeyMs = () => keys[0]?.[0] ?? Infinity;
  const elapsedMicroseconds = () => Math.floor((machine.realMs + machine.skewMs) * 1000);
  function readTime(bytes: Uint8Array): number {
    const { year } = machine.world;
    if (year === undefined) return STATUS.deviceError;
    bytes.set([year, year >> 8, 12, 31, 23, 59, 50]);
    return 0;
  }
  return {
    ...createUefiClock({ elapsedMicroseconds, readTime } as Firmware),
    drawSeed: () => machine.random.word(),
    idle(durationMs) {
      const endMs = machine.realMs + (durationMs > 0 ? TICK_MS : 0);
      machine.realMs = Math.max(machine.realMs, Math.min(endMs, nextKeyMs()));
    },
    read() {
      machine.deafMs = 0;
      return nextKeyMs() <= machine.realMs ? keys.shift()?.[1] : undefined;
    },
    hasKeysLeft: () => keys.length > 0,
  };
}

export function createMemory(machine: Machine, engine: LedgerEngine): Memory {
  const { world, mishaps, held, random } = machine;
  const regions = regionsOf(world.map);
  const free = new PageSet();
  for (const [start, end, type] of world.map.toSorted((a, b) => a[0] - b[0])) {
    if (type === CONVENTIONAL && !free.touches([start, end])) free.add([start, end]);
  }
  const isGranted = (range: Range): boolean =>
    !held.touches(range) && random.fraction() >= (mishaps.refusals ?? 0);
  return {
    reserveBytes: free.bytes > 32 * MIB ? 16 * MIB : 0,
    map: () => [...regions],
    claim(range) {
      if (range[0] === 0 || !free.holds(range)) throw new Error('A claim is not for free memory');
      if (!isGranted(range)) return false;
      held.add(range);
      machine.ledger.claimedBytes = held.bytes;
      return true;
    },
    release(range) {
      if (engine.running) throw new Error('Memory was given back while a CPU may write to it');
      if (!held.holds(range)) throw new Error('Memory was given back that was not claimed');
      held.remove(range);
    },
    fence: isGranted,
    startupFindings() {
      if (!mishaps.heapIsFaulty) return { listed: [] };
      machine.ledger.errorCount++;
      return { listed: [wrongWord(0, MIB, 8, 0)] };
    },
  };
}

export const createCpus = (machine: Machine, onStop: () => void): Cpus => ({
  start(ids) {
    const dead = new Set(machine.mishaps.deadCpus);
    const started = ids.filter((id) => !dead.has(id));
    machine.startedCpus = new Set([0, ...started]);
    return started.length === ids.length ? { started } : { started, problem: 'no answer in time' };
  },
  stop() {
    machine.startedCpus = new Set();
    onStop();
  },
});
