import { cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Segment } from '../../machines/schedule/segments.ts';
import { linkRunner } from '../../native/build/runner.ts';
import { cachedStep, run } from '../../native/build/step.ts';

/** In the order of LOOPS in loops.c. */
const LOOPS = [
  ...[
    'fill, cached',
    'fill, prefetching',
    'fill, prefetching twice',
    'fill, streaming',
    'fill, memset',
  ],
  ...['read, plain', 'read, prefetching', 'read, prefetching twice'],
  ...['modify, cached', 'modify, prefetching', 'modify, prefetching twice', 'modify, streaming'],
  ...['random fill', 'random check', 'random invert', 'block move', 'modulo 20'],
] as const;

export type Loop = (typeof LOOPS)[number];

const LOOP_MARK = 0xffffffff;
const SOURCE = fileURLToPath(new URL('loops.c', import.meta.url));
const FLAGS = ['-std=gnu17', '-D_GNU_SOURCE', '-O3', '-march=native', '-fPIE', '-Wall', '-Werror'];

/** The shipped runner's code, with the loops beside it. */
export async function buildRunnerWithLoops(): Promise<string> {
  const step = { name: 'loops', inputs: [SOURCE], flags: [...FLAGS, cpus()[0]?.model ?? ''] };
  const folder = await cachedStep(step, (scratch) =>
    run('clang-19', [...FLAGS, '-c', SOURCE, '-o', join(scratch, 'loops.o')]),
  );
  return linkRunner([join(folder, 'loops.o'), '-Wl,--wrap=engine_start']);
}

export function encodeLoop(loop: Loop, segments: readonly Segment[]): Uint8Array {
  const shares = segments.flatMap(({ cpu, start, end }) => [LOOPS.indexOf(loop), cpu, start, end]);
  return new Uint8Array(BigUint64Array.from([LOOP_MARK, ...shares], BigInt).buffer);
}
