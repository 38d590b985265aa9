#include <cpuid.h>
#include <time.h>

#include "runner.h"

enum { NO_CACHE = 0, INSTRUCTION_CACHE = 2, MOST_CACHES = 8 };
enum { ASSUMED_CACHE_BYTES = 32 << 20, CALIBRATION_NS = 10000000 };

#define INTEL_CACHE_LEAF 4u
#define AMD_CACHE_LEAF 0x8000001du

uint32_t processor_instruction_sets(void) {
  uint32_t sets = 1 << ENGINE_SSE2;
  if (!__builtin_cpu_supports("avx2")) return sets;
  sets |= 1 << ENGINE_AVX2;
  return __builtin_cpu_supports("avx512f") ? sets | 1 << ENGINE_AVX512 : sets;
}

static uint64_t cache_bytes_in(uint32_t leaf) {
  uint64_t bytes = 0;
  uint32_t eax, ebx, ecx, edx;
  for (uint32_t index = 0; index < MOST_CACHES; index++) {
    if (!__get_cpuid_count(leaf, index, &eax, &ebx, &ecx, &edx)) break;
    uint32_t type = eax & 0x1f;
    if (type == NO_CACHE) break;
    if (type == INSTRUCTION_CACHE) continue;
    uint64_t ways = (ebx >> 22) + 1;
    uint64_t partitions = (ebx >> 12 & 0x3ff) + 1;
    uint64_t line_bytes = (ebx & 0xfff) + 1;
    bytes += ways * partitions * line_bytes * (ecx + 1);
  }
  return bytes;
}

// Not from sysconf, which on AMD adds up the caches of all the package's dies.
uint64_t processor_cache_bytes(void) {
  uint64_t bytes = cache_bytes_in(INTEL_CACHE_LEAF);
  if (bytes == 0) bytes = cache_bytes_in(AMD_CACHE_LEAF);
  return bytes ? bytes : ASSUMED_CACHE_BYTES;
}

static double now_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC_RAW, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

uint64_t processor_ticks_per_second(void) {
  double first_seconds = now_seconds();
  uint64_t first_tick = __builtin_ia32_rdtsc();
  nanosleep(&(struct timespec){.tv_nsec = CALIBRATION_NS}, NULL);
  double seconds = now_seconds() - first_seconds;
  return (uint64_t)((double)(__builtin_ia32_rdtsc() - first_tick) / seconds);
}
