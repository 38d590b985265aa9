import { closeSync, openSync, readSync } from 'node:fs';
import { type Moment, type Replay, Replayer } from './replayer.ts';
import type { Release } from './verifier.ts';

const CHUNK_BYTES = 64 * 1024;

/** Each chunk is overwritten by the next. */
export function* chunksOf(path: string): Generator<Uint8Array> {
  const chunk = new Uint8Array(CHUNK_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    for (let count = readSync(descriptor, chunk); count > 0; count = readSync(descriptor, chunk)) {
      yield chunk.subarray(0, count);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Given a release, it also verifies the log. Throws a LogError for a file that is no log. */
export function replayFile(
  path: string,
  release?: Release,
  watch?: (moment: Moment) => void,
): Replay {
  const replayer = new Replayer(release, watch);
  for (const chunk of chunksOf(path)) replayer.push(chunk);
  return replayer.end();
}
