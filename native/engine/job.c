// Starts and ends jobs. One CPU calls all of these.
#include "processor.h"
#include "state.h"

static KernelEntry *const KERNEL_BUILDS[] = {
    [ENGINE_SSE2] = run_kernel_sse2,
    [ENGINE_AVX2] = run_kernel_avx2,
    [ENGINE_AVX512] = run_kernel_avx512,
};

static bool header_is_valid(const JobHeader *job, size_t job_bytes) {
  return job->sweep_count <= MAX_SWEEPS && job->segment_count <= MAX_SEGMENTS &&
         job_bytes == sizeof *job + job->sweep_count * sizeof(Sweep) +
                          job->segment_count * sizeof(Segment) &&
         (job->word_bytes == 4 || job->word_bytes == 8 || job->word_bytes == 16) &&
         job->instruction_set <= ENGINE_AVX512;
}

static bool sweeps_are_valid(const Sweep *sweeps, uint32_t count) {
  for (const Sweep *sweep = sweeps; sweep < sweeps + count; sweep++) {
    if (sweep->chunk_bytes == 0 || sweep->repeats == 0) return false;
  }
  return true;
}

static bool segments_are_valid(const Segment *segments, uint32_t count) {
  uint64_t previous_end = 0;
  for (const Segment *segment = segments; segment < segments + count; segment++) {
    bool ascends = previous_end <= segment->start && segment->start < segment->end &&
                   segment->end <= segment->limit;
    bool whole_pages = (segment->start | segment->end) % PAGE_BYTES == 0;
    bool reachable = (uintptr_t)(segment->limit - 1) == segment->limit - 1;
    if (!ascends || !whole_pages || !reachable || segment->cpu >= engine_state.cpu_count) {
      return false;
    }
    previous_end = segment->end;
  }
  return true;
}

static void reset_worker(Worker *worker) {
  worker->lowest_segment = worker->highest_segment = NO_SEGMENT;
  worker->swept_bytes = 0;
  worker->findings.word_bytes = (uint16_t)engine_state.job.word_bytes;
  worker->findings.listing = true;
  worker->findings.any_found = false;
}

// Chains each CPU's segments, and returns how many CPUs have any.
static uint32_t deal_segments(void) {
  uint32_t cpus = 0;
  for (uint16_t index = 0; index < engine_state.job.segment_count; index++) {
    Segment *segment = &engine_state.segments[index];
    Worker *worker = &engine_state.workers[segment->cpu];
    segment->below = worker->highest_segment;
    segment->above = NO_SEGMENT;
    worker->highest_segment = index;
    if (segment->below != NO_SEGMENT) {
      engine_state.segments[segment->below].above = index;
      continue;
    }
    worker->lowest_segment = index;
    worker->address = segment->start;
    cpus++;
  }
  return cpus;
}

static void launch(const JobHeader *job) {
  EngineState *engine = &engine_state;
  engine->job = *job;
  engine->aborted = false;
  engine->finished_units = 0;
  bool supported = job->instruction_set <= (uint32_t)engine->widest_set;
  engine->run_kernel = KERNEL_BUILDS[supported ? job->instruction_set : engine->widest_set];

  Worker *end = engine->workers + engine->cpu_count;
  for (Worker *worker = engine->workers; worker < end; worker++) reset_worker(worker);
  uint32_t cpus = deal_segments();
  if (job->sweep_count == 0) return;

  SHARED_WRITE(engine->cpus_in_job, cpus);
  for (Worker *worker = engine->workers; worker < end; worker++) {
    if (worker->lowest_segment == NO_SEGMENT) continue;
    worker_begin_sweep(worker, 0);
    SHARED_WRITE(worker->state, WORKER_READY);
  }
}

bool engine_start(const void *bytes, size_t job_bytes) {
  JobHeader job;
  if (!engine_finished() || job_bytes < sizeof job) return false;
  __builtin_memcpy(&job, bytes, sizeof job);
  if (!header_is_valid(&job, job_bytes)) return false;

  const uint8_t *sweeps = (const uint8_t *)bytes + sizeof job;
  const uint8_t *segments = sweeps + job.sweep_count * sizeof(Sweep);
  __builtin_memcpy(engine_state.sweeps, sweeps, job.sweep_count * sizeof(Sweep));
  __builtin_memcpy(engine_state.segments, segments, job.segment_count * sizeof(Segment));
  if (!sweeps_are_valid(engine_state.sweeps, job.sweep_count)) return false;
  if (!segments_are_valid(engine_state.segments, job.segment_count)) return false;
  launch(&job);
  return true;
}

bool engine_finished(void) { return SHARED_READ(engine_state.cpus_in_job) == 0; }

void engine_stop_listing(void) {
  for (uint32_t cpu = 0; cpu < engine_state.cpu_count; cpu++) {
    SHARED_WRITE(engine_state.workers[cpu].findings.listing, false);
  }
}

void engine_abort(void) {
  SHARED_WRITE(engine_state.aborted, true);
  for (uint32_t cpu = 0; cpu < engine_state.cpu_count; cpu++) {
    worker_dismiss(&engine_state.workers[cpu]);
  }
}
