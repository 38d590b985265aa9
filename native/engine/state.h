// What the engine's files share.
#pragma once

#include "engine.h"
#include "findings.h"
#include "kernels.h"
#include "layout.h"

typedef enum { WORKER_OUT, WORKER_READY, WORKER_RUNNING } WorkerState;

// The next kernel call of one CPU.
typedef struct {
  uint32_t sweep;
  uint32_t segment;
  uint64_t passed_bytes;
  uint32_t repeat;
} Cursor;

typedef struct {
  Findings findings;
  // A WorkerState. Whoever changes READY to RUNNING owns the cursor and the pending findings.
  uint32_t state;
  uint16_t lowest_segment;
  uint16_t highest_segment;
  Cursor cursor;
  // Read by the poller at any time.
  _Alignas(8) uint64_t swept_bytes;
  _Alignas(8) uint64_t address;
  bool busy;
} Worker;

typedef struct {
  EngineHooks hooks;
  uint64_t nanoseconds_per_tick;
  bool has_clflushopt;
  EngineInstructionSet widest_set;

  uint32_t cpu_count;
  Worker *workers;

  JobHeader job;
  Sweep *sweeps;
  Segment *segments;
  KernelEntry *run_kernel;
  bool aborted;

  // The one barrier. A unit is one sweep over one segment, and each waits for a number of others.
  _Alignas(LINE_BYTES) uint32_t finished_units;
  uint32_t cpus_in_job;
} EngineState;

extern EngineState engine_state;

// Puts a worker at the start of a sweep.
void worker_begin_sweep(Worker *worker, uint32_t sweep);

// Takes a worker out of the job, unless it is in a burst.
void worker_dismiss(Worker *worker);
