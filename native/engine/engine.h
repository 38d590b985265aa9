// The engine runs jobs on the CPUs. It is freestanding C, shared by the firmware and the Linux
// runner, and calls nothing but the hooks below. Jobs and reports are bytes whose layout only
// effects/engine/ and this folder know.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { ENGINE_SSE2, ENGINE_AVX2, ENGINE_AVX512 } EngineInstructionSet;

// What differs between the firmware and Linux. Each hook runs on the CPU that it concerns.
typedef struct {
  // Bracket each burst of kernel work. Vector registers are live only between the two.
  void (*enter_burst)(uint32_t cpu, bool uncached);
  void (*leave_burst)(uint32_t cpu, bool uncached);
  // Writes back and empties this CPU's caches. NULL where that needs a privilege that the program
  // lacks: the engine then flushes the last `cache_bytes` that the CPU swept, line by line.
  void (*flush_caches)(uint32_t cpu);
  uint64_t cache_bytes;
  // One short wait, in a loop that waits for other CPUs.
  void (*relax)(uint32_t cpu);
  // Of the time-stamp counter.
  uint64_t ticks_per_second;
} EngineHooks;

// The storage that engine_init needs for CPUs numbered below `cpu_count`.
size_t engine_storage_bytes(uint32_t cpu_count);

// `storage` is aligned to 64 bytes. May be called again, with new storage, while no job runs.
void engine_init(void *storage, uint32_t cpu_count, const EngineHooks *hooks);

// Copies a job and offers it to the CPUs. False if it is malformed or too large, or one still runs.
bool engine_start(const void *job, size_t job_bytes);

// Does some of this CPU's part of the job: one burst of a few milliseconds at most, or of about
// 32 ms when hammering. False when there was nothing to do just now. Workers call it in a loop.
bool engine_work(uint32_t cpu);

// Whether any other CPU could work just now. Only for use while none of them is in engine_work.
bool engine_awaits_others(uint32_t cpu);

// Whether every CPU has left the job.
bool engine_finished(void);

// The largest report that engine_poll writes.
size_t engine_report_bytes(void);

// Writes the counters, moves the findings into `report`, and returns the length.
size_t engine_poll(void *report);

void engine_stop_listing(void);
void engine_abort(void);

// From now on, the CPU that sees a mismatch writes it to a record. Returns the record's address.
uint64_t engine_arm_trigger(void);

// Tests whole pages on the calling CPU with the SSE2 kernels, with no job from outside: for the
// heap, before there is any JavaScript. Returns whether they are sound. What it finds stays for
// the next engine_poll, as 64-bit words.
bool engine_test_pages(uint32_t cpu, uint64_t start, uint64_t end);
