import { randomInt } from 'node:crypto';
import type { Clock } from '../platform.ts';

export function createLinuxClock(): Clock {
  const startedAtMs = performance.now();
  const neverChanged = new Int32Array(new SharedArrayBuffer(4));
  return {
    nowMs: () => performance.now() - startedAtMs,
    wallSeconds: () => Math.floor(Date.now() / 1000) - new Date().getTimezoneOffset() * 60,
    drawSeed: () => randomInt(2 ** 32),
    idle: (durationMs) => void Atomics.wait(neverChanged, 0, 0, durationMs),
  };
}
