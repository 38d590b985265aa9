import type { Meter } from '../benchmark/meter.ts';
import { readCaches } from './caches.ts';
import type { Firmware } from './firmware.ts';
import { createBootProcessor } from './registers.ts';

/** As in a WALK of Meter.c. */
const ACCESS_CODES = { read: 0, write: 1, chase: 2 } as const;
const COUNT_WORD = 5;

export const createUefiMeter = (firmware: Firmware): Meter => ({
  caches: () => readCaches(createBootProcessor(firmware)),
  sample(start, { access, widthBytes, stepBytes, blockBytes }, count, durationMs) {
    const walk = Uint32Array.of(ACCESS_CODES[access], widthBytes, stepBytes, blockBytes, 0, 0);
    const bytes = new Uint8Array(walk.buffer);
    return Array.from({ length: count }, () => {
      const ticks = firmware.timeWalk(start, bytes, durationMs);
      return ((walk[COUNT_WORD] ?? 0) * firmware.ticksPerSecond()) / Math.max(1, ticks);
    });
  },
});
