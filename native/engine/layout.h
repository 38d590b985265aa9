// The bytes of jobs and reports. effects/engine/job-encoding.ts and report-decoding.ts mirror them.
// Every field is at a multiple of its size, so 32-bit and 64-bit builds agree.
#pragma once

#include <stdint.h>

enum { OPERAND_COUNT = 6, MAX_SWEEPS = 256, MAX_SEGMENTS = 8192, MAX_LISTED = 512 };
enum { LINE_BYTES = 64, PAGE_BYTES = 4096 };

// A job is this header, its sweeps, then its segments.
typedef struct {
  uint32_t sweep_count;
  uint32_t segment_count;
  uint32_t first_sweep;
  uint32_t serial;
  uint32_t uncached;
  uint32_t word_bytes;
  uint32_t instruction_set;
  uint32_t unused;
} JobHeader;

typedef struct {
  uint32_t kernel;
  uint32_t repeats;
  uint32_t downward;
  uint32_t unused;
  uint64_t chunk_bytes;
  uint64_t operands[OPERAND_COUNT];
} Sweep;

typedef struct {
  uint64_t start;
  uint64_t end;
  uint64_t limit;
  uint32_t cpu;
  // Filled in by the engine: the same CPU's neighbouring segments, or NO_SEGMENT.
  uint16_t below;
  uint16_t above;
} Segment;

enum { NO_SEGMENT = UINT16_MAX };

typedef struct {
  uint64_t count;
  uint64_t lowest_address;
  uint64_t highest_address;
  uint64_t bit_mask;
  uint64_t total_bits;
  uint64_t longest_run;
  uint32_t fewest_bits;
  uint32_t most_bits;
} Tally;

// Up to 128 bits. What lies beyond the word's width is zero.
typedef struct {
  uint64_t low;
  uint64_t high;
} Word;

typedef struct {
  uint64_t address;
  Word expected;
  Word actual;
  Word reread;
  // How many adjacent wrong words this one completes.
  uint64_t run;
  uint32_t sweep;
  uint16_t cpu;
  uint16_t word_bytes;
} Mismatch;

typedef struct {
  uint32_t cpu;
  uint32_t busy;
  uint64_t swept_bytes;
  uint64_t address;
} CpuProgress;

// A report is this header, a CpuProgress for each CPU of the job, then the listed mismatches.
typedef struct {
  uint32_t finished;
  uint32_t sweeps_done;
  uint32_t cpu_count;
  uint32_t listed_count;
  Tally unlisted;
} ReportHeader;

_Static_assert(sizeof(JobHeader) == 32 && sizeof(Sweep) == 72 && sizeof(Segment) == 32, "job");
_Static_assert(sizeof(ReportHeader) == 72 && sizeof(CpuProgress) == 24 && sizeof(Mismatch) == 72,
               "report");
