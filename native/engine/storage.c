// Lays out the engine's storage, and learns what the CPU can do.
#include <cpuid.h>

#include "state.h"

enum { FEWEST_RING_ENTRIES = 16, MOST_RING_ENTRIES = 256, ALL_RING_ENTRIES = 16384 };

EngineState engine_state;

static uint32_t ring_capacity(uint32_t cpu_count) {
  uint32_t capacity = MOST_RING_ENTRIES;
  while (capacity > FEWEST_RING_ENTRIES && capacity * cpu_count > ALL_RING_ENTRIES) capacity /= 2;
  return capacity;
}

size_t engine_storage_bytes(uint32_t cpu_count) {
  return MAX_SWEEPS * sizeof(Sweep) + MAX_SEGMENTS * sizeof(Segment) +
         cpu_count * (sizeof(Worker) + ring_capacity(cpu_count) * sizeof(Mismatch));
}

static void read_features(void) {
  uint32_t eax, ebx, ecx, edx;
  bool has_avx = __get_cpuid(1, &eax, &ebx, &ecx, &edx) && (ecx & bit_AVX);
  uint32_t extended = __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) ? ebx : 0;
  engine_state.has_clflushopt = extended & bit_CLFLUSHOPT;
  engine_state.widest_set = ENGINE_SSE2;
  if (!has_avx || !(extended & bit_AVX2)) return;
  engine_state.widest_set = extended & bit_AVX512F ? ENGINE_AVX512 : ENGINE_AVX2;
}

void engine_init(void *storage, uint32_t cpu_count, const EngineHooks *hooks) {
  Sweep *sweeps = storage;
  Segment *segments = (Segment *)(sweeps + MAX_SWEEPS);
  Worker *workers = (Worker *)(segments + MAX_SEGMENTS);
  Mismatch *rings = (Mismatch *)(workers + cpu_count);
  uint32_t capacity = ring_capacity(cpu_count);
  for (uint32_t cpu = 0; cpu < cpu_count; cpu++) {
    workers[cpu] = (Worker){
        .findings = {.ring = rings + cpu * capacity, .capacity = capacity, .cpu = (uint16_t)cpu},
        .lowest_segment = NO_SEGMENT,
    };
  }

  uint64_t second = UINT64_C(1000000000) << TICK_FRACTION_BITS;
  engine_state = (EngineState){
      .hooks = *hooks,
      .nanoseconds_per_tick = hooks->ticks_per_second ? second / hooks->ticks_per_second : 0,
      .cpu_count = cpu_count,
      .workers = workers,
      .sweeps = sweeps,
      .segments = segments,
  };
  read_features();
}
