import { closeSync, openSync, readSync } from 'node:fs';
import { type Replay, Replayer } from './replayer.ts';
import type { Release } from './verifier.ts';

const CHUNK_BYTES = 64 * 1024;

/** Given a release, it also verifies the log. Throws a LogError for a file that is no log. */
export function replayFile(path: string, release?: Release): Replay {
  const replayer = new Replayer(release);
  const chunk = new Uint8Array(CHUNK_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    for (let count = readSync(descriptor, chunk); count > 0; count = readSync(descriptor, chunk)) {
      replayer.push(chunk.subarray(0, count));
    }
  } finally {
    closeSync(descriptor);
  }
  return replayer.end();
}
