import type { Clock } from '../platform.ts';
import type { Firmware } from './firmware.ts';
import { CRecord } from './record.ts';

const EFI_TIME_BYTES = 16;

/** UEFI allows 9999, but the log's dates must keep four digits however long a run takes. */
const LATEST_YEAR = 7999;

/** Undefined for a date that does not exist, as a flat battery can leave behind. */
function readWallSeconds(firmware: Firmware): number | undefined {
  const time = new CRecord(EFI_TIME_BYTES);
  if (firmware.readTime(time.bytes) < 0) return undefined;
  const year = time.read16(0);
  const [month = 0, day = 0, hour = 0, minute = 0, second = 0] = time.bytes.subarray(2);
  const date = new Date(Date.UTC(year, month - 1, day, hour, minute, second));
  const isRealDay = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  const isReal = isRealDay && year >= 1970 && year <= LATEST_YEAR && minute < 60 && second < 60;
  return isReal ? date.getTime() / 1000 : undefined;
}

export function createUefiClock(firmware: Firmware): Clock {
  let latestMicroseconds = 0;
  let lostMicroseconds = 0;
  return {
    nowMs() {
      // Firmware can set the time-stamp counter back. Time then goes on from where it was.
      const microseconds = firmware.elapsedMicroseconds();
      lostMicroseconds += Math.max(0, latestMicroseconds - microseconds);
      latestMicroseconds = microseconds;
      return (microseconds + lostMicroseconds) / 1000;
    },
    wallSeconds: () => readWallSeconds(firmware),
    drawSeed() {
      const mixedSeconds = Math.imul(readWallSeconds(firmware) ?? 0, 0x9e3779b1);
      return (mixedSeconds ^ firmware.elapsedMicroseconds()) >>> 0;
    },
    idle(durationMs) {
      if (durationMs > 0) firmware.idle(Math.ceil(durationMs));
    },
  };
}
