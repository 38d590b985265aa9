// The accessors of native/kernels/line.ts, under the names that wasm2c gives them. A Line is one
// 64-byte vector, which clang splits into as many registers as the instruction set needs.
#pragma once

#include "findings.h"
#include "kernels.h"
#include "processor.h"

enum { REGISTER_COUNT = 12 };
enum { FOR_READING = 0, INTO_SECOND_LEVEL = 2, INTO_FIRST_LEVEL = 3 };

typedef uint64_t Line __attribute__((vector_size(LINE_BYTES), may_alias));
typedef uint32_t FourWords __attribute__((vector_size(16), aligned(4), may_alias));

// A local of the caller. Once all is inlined and indexed by constants, it lives in registers.
typedef struct Z_line_instance_t {
  Line registers[REGISTER_COUNT];
  Findings *findings;
  uint64_t first_tick;
  uint64_t nanoseconds_per_tick;
  bool has_clflushopt;
} Accessors;

ALWAYS_INLINE void Z_lineZ_setWord(Accessors *self, uint32_t target, uint32_t lane, uint64_t word) {
  self->registers[target][lane] = word;
}

ALWAYS_INLINE void Z_lineZ_splat(Accessors *self, uint32_t target, uint64_t word) {
  self->registers[target] = (Line){word, word, word, word, word, word, word, word};
}

ALWAYS_INLINE void Z_lineZ_xor(Accessors *self, uint32_t target, uint32_t left, uint32_t right) {
  self->registers[target] = self->registers[left] ^ self->registers[right];
}

ALWAYS_INLINE void Z_lineZ_and(Accessors *self, uint32_t target, uint32_t left, uint32_t right) {
  self->registers[target] = self->registers[left] & self->registers[right];
}

ALWAYS_INLINE void Z_lineZ_add(Accessors *self, uint32_t target, uint32_t left, uint32_t right) {
  self->registers[target] = self->registers[left] + self->registers[right];
}

ALWAYS_INLINE void Z_lineZ_checkLine(Accessors *self, uint64_t address, uint32_t expected) {
  Line actual = *(volatile Line *)memory_at(address);
  if (__builtin_expect(__builtin_reduce_or(actual ^ self->registers[expected]) == 0, 1)) return;
  *(Line *)self->findings->expected_line = self->registers[expected];
  *(Line *)self->findings->actual_line = actual;
  findings_add_line(self->findings, address);
}

ALWAYS_INLINE void Z_lineZ_storeLine(Accessors *self, uint64_t address, uint32_t source) {
  *(volatile Line *)memory_at(address) = self->registers[source];
}

ALWAYS_INLINE void Z_lineZ_streamLine(Accessors *self, uint64_t address, uint32_t source) {
  __builtin_nontemporal_store(self->registers[source], (Line *)memory_at(address));
  // A streaming store cannot be volatile: this keeps the compiler from moving or merging it.
  __asm__ volatile("" ::: "memory");
}

ALWAYS_INLINE void Z_lineZ_flushLine(Accessors *self, uint64_t address) {
  flush_line(address, self->has_clflushopt);
}

ALWAYS_INLINE void Z_lineZ_prefetchLine(Accessors *self, uint64_t address) {
  __builtin_prefetch(memory_at(address), FOR_READING, INTO_SECOND_LEVEL);
}

ALWAYS_INLINE void Z_lineZ_prefetchLineNear(Accessors *self, uint64_t address) {
  __builtin_prefetch(memory_at(address), FOR_READING, INTO_FIRST_LEVEL);
}

ALWAYS_INLINE void Z_lineZ_fence(Accessors *self) { memory_fence(); }

ALWAYS_INLINE void Z_lineZ_checkWord(Accessors *self, uint64_t address, uint32_t expected) {
  uint32_t actual = *(volatile uint32_t *)memory_at(address);
  if (__builtin_expect(actual == expected, 1)) return;
  findings_add_word(self->findings, address, expected, actual);
}

ALWAYS_INLINE void Z_lineZ_storeWord(Accessors *self, uint64_t address, uint32_t word) {
  *(volatile uint32_t *)memory_at(address) = word;
}

ALWAYS_INLINE void Z_lineZ_storeFourWords(Accessors *self, uint64_t address, uint32_t word) {
  *(volatile FourWords *)memory_at(address) = (FourWords){word, word, word, word};
}

// By the widest unit: older CPUs, and emulators, take one step for each.
ALWAYS_INLINE void Z_lineZ_moveBlock(Accessors *self, uint64_t target, uint64_t source,
                                     uint64_t bytes) {
  void *to = memory_at(target);
  void *from = memory_at(source);
  uintptr_t count = (uintptr_t)bytes / sizeof(uintptr_t);
#ifdef __x86_64__
  __asm__ volatile("rep movsq" : "+D"(to), "+S"(from), "+c"(count)::"memory");
#else
  __asm__ volatile("rep movsl" : "+D"(to), "+S"(from), "+c"(count)::"memory");
#endif
}

ALWAYS_INLINE void Z_lineZ_touchLine(Accessors *self, uint64_t address) {
  (void)*(volatile uint32_t *)memory_at(address);
}

// From the start of this call, so that the product cannot overflow.
ALWAYS_INLINE uint64_t Z_lineZ_nanoseconds(Accessors *self) {
  // RDTSC could otherwise run ahead of the reads that it is to time.
  __builtin_ia32_lfence();
  return (read_ticks() - self->first_tick) * self->nanoseconds_per_tick >> TICK_FRACTION_BITS;
}
