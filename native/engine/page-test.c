// The one job that is not planned in TypeScript, because it runs before there is a heap for that.
#include "state.h"

// As effects/engine/sweep-encoding.ts numbers them.
enum { FILL, CHECK, INVERT };
#define OWN_ADDRESS (UINT64_C(2) << 32)
#define INVERTED (UINT64_C(1) << 40)

enum { SWEEP_COUNT = 4, CHUNK_BYTES = 64 * PAGE_BYTES };

static Sweep sweep_of(uint32_t kernel, uint64_t pattern, bool downward) {
  return (Sweep){
      .kernel = kernel,
      .repeats = 1,
      .downward = downward,
      .chunk_bytes = CHUNK_BYTES,
      .operands = {pattern, downward},
  };
}

// Every cell holds a zero and a one, and no two words hold the same.
bool engine_test_pages(uint32_t cpu, uint64_t start, uint64_t end) {
  struct {
    JobHeader header;
    Sweep sweeps[SWEEP_COUNT];
    Segment segment;
  } job = {
      .header = {.sweep_count = SWEEP_COUNT,
                 .segment_count = 1,
                 .word_bytes = 8,
                 .instruction_set = ENGINE_SSE2},
      .sweeps = {sweep_of(FILL, OWN_ADDRESS, false), sweep_of(INVERT, OWN_ADDRESS, false),
                 sweep_of(INVERT, OWN_ADDRESS | INVERTED, true),
                 sweep_of(CHECK, OWN_ADDRESS, false)},
      .segment = {.start = start, .end = end, .limit = end, .cpu = cpu},
  };
  if (!engine_start(&job, sizeof job)) return false;
  while (!engine_finished()) engine_work(cpu);
  return !engine_state.workers[cpu].findings.any_found;
}
