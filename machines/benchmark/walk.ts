import type { BenchmarkResult } from './result.ts';

/** A way through a block, round and round. All sizes are powers of two. */
export interface Walk {
  /** In a chase, each read waits for the one before, and goes to a line far from it. */
  readonly access: 'read' | 'write' | 'chase';
  readonly widthBytes: number;
  readonly stepBytes: number;
  /** Sixteen steps or more. */
  readonly blockBytes: number;
}

export function walkOf(result: BenchmarkResult, sizeBytes: number): Walk {
  const { method, access, widthBits, blockBytes } = result;
  const widthBytes = widthBits / 8;
  return method === 'blockSize'
    ? { access, widthBytes, stepBytes: widthBytes, blockBytes: sizeBytes }
    : { access, widthBytes, stepBytes: sizeBytes, blockBytes };
}
