// What the runner's files share. Functions that return an int return 0 or an errno.
#pragma once

#include <stdint.h>

#include "engine.h"

// Maps `bytes` at exactly `start`, and keeps them in RAM.
int memory_lock(uint64_t start, uint64_t bytes);

// A bit for each EngineInstructionSet that both the CPU and Linux support.
uint32_t processor_instruction_sets(void);
// Of all the data caches that one CPU can fill.
uint64_t processor_cache_bytes(void);
uint64_t processor_ticks_per_second(void);

// Starts a thread that runs on `cpu` alone, and sleeps while it has no part in a job.
int workers_add(uint32_t cpu);
void workers_announce_job(void);
// Returns when the job has finished, or the time is up.
void workers_await_job(uint32_t timeout_ms);
// The engine's `relax` hook.
void workers_relax(uint32_t cpu);
