// Single instructions, for the engine and the accessors.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define ALWAYS_INLINE static inline __attribute__((always_inline))

// For what two CPUs share: whoever reads a value sees all that its writer did before.
#define SHARED_READ(place) __atomic_load_n(&(place), __ATOMIC_ACQUIRE)
#define SHARED_WRITE(place, value) __atomic_store_n(&(place), value, __ATOMIC_RELEASE)

ALWAYS_INLINE void *memory_at(uint64_t address) { return (void *)(uintptr_t)address; }

ALWAYS_INLINE uint64_t read_ticks(void) { return __builtin_ia32_rdtsc(); }

ALWAYS_INLINE void memory_fence(void) { __asm__ volatile("mfence" ::: "memory"); }

// CLFLUSHOPT flushes many lines at once, but CPUs from before 2015 fault on it.
ALWAYS_INLINE void flush_line(uint64_t address, bool has_clflushopt) {
  if (has_clflushopt) {
    __asm__ volatile("clflushopt (%0)" ::"r"(memory_at(address)) : "memory");
  } else {
    __asm__ volatile("clflush (%0)" ::"r"(memory_at(address)) : "memory");
  }
}
