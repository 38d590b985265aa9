import type { ServerResponse } from 'node:http';
import type { Fleet } from '../../effects/fleet/fleet.ts';
import type { Changes } from '../../effects/fleet/row.ts';

/** Proxies close a stream that stays quiet. */
const KEEP_ALIVE_MS = 20_000;

/** Server-sent events: all rows, then those that change. A slow reader skips to the latest. */
export function streamChanges(fleet: Fleet, response: ServerResponse): void {
  const owed = new Set(fleet.rows.keys());
  let isOwing = true;

  function send(): void {
    if (!isOwing || response.writableNeedDrain) return;
    const changes: Changes = {
      rows: [...owed].flatMap((id) => fleet.rows.get(id) ?? []),
      removed: [...owed].filter((id) => !fleet.rows.has(id)),
      problem: fleet.problem,
    };
    owed.clear();
    isOwing = false;
    response.write(`data: ${JSON.stringify(changes)}\n\n`);
  }

  response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('retry: 1000\n\n');
  send();
  const subscription = fleet.changes.subscribe((ids) => {
    for (const id of ids) owed.add(id);
    isOwing = true;
    send();
  });
  const timer = setInterval(
    () => response.writableNeedDrain || response.write(':\n\n'),
    KEEP_ALIVE_MS,
  );
  response.on('drain', send).on('close', () => {
    subscription.unsubscribe();
    clearInterval(timer);
  });
}
