import { closeSync, openSync, readdirSync, readSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { uploadOf } from '../network/uploads.ts';
import { type Moment, type Replay, Replayer } from './replayer.ts';
import type { Release } from './verifier.ts';

const CHUNK_BYTES = 64 * 1024;

/** The name of any upload but a report stands for the whole log of its boot. */
function pathsOf(path: string): string[] {
  const upload = uploadOf(basename(path));
  if (!upload || upload.kind === 'report') return [path];
  const pieces = readdirSync(dirname(path))
    .filter((name) => name.startsWith(upload.bootId) && uploadOf(name)?.kind === 'piece')
    .sort();
  return pieces.length > 0 ? pieces.map((name) => join(dirname(path), name)) : [path];
}

/** Each chunk is overwritten by the next. */
export function* chunksOf(path: string): Generator<Uint8Array> {
  for (const part of pathsOf(path)) yield* chunksOfFile(part);
}

function* chunksOfFile(path: string): Generator<Uint8Array> {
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
