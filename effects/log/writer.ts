import { dateTimeAt } from '../../machines/calendar.ts';
import type { Context } from '../../machines/context.ts';
import type { Boot, RowcallEvent } from '../../machines/events.ts';
import type { Files } from '../platform.ts';
import { Appender } from './appender.ts';
import { eventLine, messageLine } from './line.ts';
import { narrationOf } from './narration/narration.ts';

export const LOG_NAME = 'MemTest86.log';

/** A dying stick can take long to refuse, and the test must go on meanwhile. */
const RETRY_MS = 5000;

export interface Log {
  /** Buffers the event's line. Call it before the machines see the event. */
  record(event: RowcallEvent): void;
  /** Buffers what people and existing scripts read about the event just recorded. */
  narrate(event: RowcallEvent, before: Context, after: Context): void;
  /** Appends what is buffered. Returns the cause when writing starts to fail. */
  flush(): string | undefined;
}

export function createLog(files: Files): Log {
  const appender = new Appender(files, LOG_NAME);
  let clock: Pick<Boot, 'wallSeconds'> = { wallSeconds: null };
  let sequence = 0;
  let nowMs = 0;
  let stamp = '';
  let retryAtMs = 0;

  return {
    record(event) {
      if (event.type === 'boot.started') clock = event;
      if (sequence === 0 || Math.floor(event.at / 1000) !== Math.floor(nowMs / 1000)) {
        stamp = dateTimeAt(clock, event.at - (event.at % 1000));
      }
      nowMs = event.at;
      // There may be no later chance.
      if (event.type === 'run.finished' || event.type === 'exit.requested') retryAtMs = 0;
      appender.add(eventLine(stamp, ++sequence, event));
    },

    narrate(event, before, after) {
      for (const message of narrationOf(event, before, after)) {
        appender.add(messageLine(stamp, message));
      }
    },

    flush() {
      if (nowMs < retryAtMs) return undefined;
      const wasFailing = appender.failing;
      const cause = appender.write();
      if (cause !== undefined) retryAtMs = nowMs + RETRY_MS;
      return wasFailing ? undefined : cause;
    },
  };
}
