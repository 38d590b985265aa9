// What the model asks of TypeScript (effects/simulated/model.ts). Addresses cross as f64, because
// a u64 would arrive as a BigInt, which is slow.

/** Reads a line that a fault watches into `target`, in place of the model. */
export declare function readWatched(address: f64, target: usize): void;
/** Writes `source` to a line that a fault watches, in place of the model. */
export declare function writeWatched(address: f64, source: usize): void;
/** May spoil a line that is on its way to the CPU. Returns in how many reads to be called again. */
export declare function sampled(target: usize): i32;
/** The row at this address has been opened `count` more times. */
export declare function activated(address: f64, count: i32): void;
/** The three pointers each lead to `bytes` bytes. */
export declare function mismatched(
  address: f64,
  bytes: i32,
  expected: usize,
  actual: usize,
  reread: usize,
): void;
/** A kernel has touched memory that was not claimed. Never returns. */
export declare function strayed(address: f64): void;
