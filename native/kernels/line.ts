// The accessors: all that a kernel can do. Natively they are inline vector instructions
// (native/engine/line.h); in the simulator they reach a model of a cache and of faulty DRAM.
// AssemblyScript imports them from a module named after this file.

// A register holds one 64-byte line as eight 64-bit words. Name registers and lanes by constants
// only: the native build can then keep them in vector registers.
export const REGISTER_COUNT: i32 = 12;

export declare function setWord(target: i32, lane: i32, word: u64): void;
export declare function splat(target: i32, word: u64): void;
export declare function xor(target: i32, left: i32, right: i32): void;
export declare function and(target: i32, left: i32, right: i32): void;
/** Word by word, with no carry between words. */
export declare function add(target: i32, left: i32, right: i32): void;

/** Reads a line once and compares it. A mismatch is flushed, read again and reported. */
export declare function checkLine(address: u64, expected: i32): void;
export declare function storeLine(address: u64, source: i32): void;
/** Writes a line to DRAM, past the cache. */
export declare function streamLine(address: u64, source: i32): void;
/** Writes a line back if it changed, and drops it from the cache. */
export declare function flushLine(address: u64): void;
/** A hint. It never faults, whatever the address. */
export declare function prefetchLine(address: u64): void;
/** As `prefetchLine`, into the cache nearest the CPU. */
export declare function prefetchLineNear(address: u64): void;
/** Waits until earlier reads, writes and flushes are complete. */
export declare function fence(): void;

/** As `checkLine`, for one aligned 32-bit word. */
export declare function checkWord(address: u64, expected: u32): void;
export declare function storeWord(address: u64, word: u32): void;
/** Four copies of a word, at an address that need only be aligned to 4 bytes. */
export declare function storeFourWords(address: u64, word: u32): void;
/** Copies whole lines between blocks that do not overlap, by a string instruction. */
export declare function moveBlock(target: u64, source: u64, bytes: u64): void;

/** Reads a line and discards it. */
export declare function touchLine(address: u64): void;
export declare function nanoseconds(): u64;
