export const WORD_BYTES: u64 = 4;
export const LINE_BYTES: u64 = 64;
export const PAGE_BYTES: u64 = 4096;
