export const WORD_BYTES: u64 = 4;
export const LINE_BYTES: u64 = 64;
export const PAGE_BYTES: u64 = 4096;

/** How far ahead a sweep prefetches: the CPU's own prefetcher stops at the edge of each page. */
export const PREFETCH_BYTES: u64 = 4096;
